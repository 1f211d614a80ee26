import type { Box, Size } from '../../base/geometry/box.js';
import { withDescendants } from '../../base/xml/dom.js';
import { escapeXml } from '../../base/xml/markup.js';
import { viewportAttributes } from '../../drawing/fit.js';
import type { Lineage, Restyle } from '../../drawing/layer.js';
import type { Picture } from '../../drawing/picture.js';
import { addStyle, childElements, tagOf } from './elements.js';
import { copyWithTwins } from './fragment.js';
import { isGraphic } from './tags.js';

const REPLACED_ATTRIBUTES = new Set(['width', 'height', 'viewBox', 'preserveAspectRatio', 'style']);

/** The file as artwork, whole or in part. `inherited` is CSS for what its root takes from the page. */
export function layersOf(
  root: Element,
  viewBox: Box,
  fit: string,
  inherited: string,
): Pick<Picture, 'artwork' | 'layerOf'> {
  return {
    artwork: (size) => artworkMarkup(root, viewBox, fit, inherited, size),
    layerOf: (shown, restyle) => (size) => artworkMarkup(showOnly(root, shown, restyle), viewBox, fit, inherited, size),
  };
}

/** A copy in which all else is transparent. That leaves bounding boxes and clips as they are. */
function showOnly(root: Element, shown: readonly Lineage[], restyle?: Restyle): Element {
  const { copy, twins } = copyWithTwins(root);
  const style = (element: Element, css: string): void => addStyle(twins.get(element)!, css);
  const leaves = new Set(shown.map(({ element }) => element));
  const branches = new Set<Element>();
  for (const lineage of shown) for (let step = lineage.outer; step; step = step.outer) branches.add(step.element);

  for (const branch of branches) {
    if (restyle?.outer) style(branch, restyle.outer);
    for (const child of childElements(branch)) {
      if (isGraphic(tagOf(child)) && !leaves.has(child) && !branches.has(child)) style(child, 'opacity:0;marker:none');
    }
  }
  for (const leaf of restyle ? leaves : [])
    for (const element of withDescendants(leaf)) style(element, restyle!.shown(leaf));
  style(root, 'background:none');
  return copy;
}

/** The file as markup that fills a box of `size`. */
function artworkMarkup(root: Element, viewBox: Box, fit: string, inherited: string, size: Size): string {
  const style = escapeXml(
    `${inherited};${root.getAttribute('style') ?? ''};width:${size.width}px;height:${size.height}px`,
  );
  // The root's tag is edited as text, because the document is shared.
  return new XMLSerializer()
    .serializeToString(root)
    .replace(/^<\S+?((?: [^\s=]+="[^"]*")+)/, (tag, attributes: string) => {
      const kept = attributes.replace(/ ([^\s=]+)="[^"]*"/g, (attribute, name: string) =>
        REPLACED_ATTRIBUTES.has(name) ? '' : attribute,
      );
      return `${tag.slice(0, -attributes.length)}${kept}${viewportAttributes(viewBox, fit, size)} style="${style}"`;
    });
}
