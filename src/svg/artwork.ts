import { viewportAttributes } from '../drawing/fit.js';
import type { Box, Size } from '../geometry/box.js';
import { escapeXml } from './markup.js';

const REPLACED_ATTRIBUTES = new Set(['width', 'height', 'viewBox', 'preserveAspectRatio', 'style']);

/** The file as markup that fills a box of `size`. `inherited` is CSS for what its root takes from the page. */
export function artworkMarkup(root: Element, viewBox: Box, fit: string, inherited: string, size: Size): string {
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
