import { dataUrlOf } from '../../base/data-url.js';
import { withDescendants } from '../../base/xml/dom.js';
import { requireXml } from '../../base/xml/dom-parser.js';
import { svgTree, type SvgTree } from '../../base/xml/markup.js';
import { formatColor, type Color } from '../../drawing/color.js';
import { markupOf, type Layer, type LayerName } from '../../drawing/layer.js';
import type { Picture } from '../../drawing/picture.js';
import type { Sheet } from './sheet.js';

const ACTIVE_TAGS = new Set(['script', 'iframe', 'object', 'embed']);

/** Shows a layer, which is defined once however often it is shown. */
export async function useLayer(picture: Picture, name: LayerName, sheet: Sheet): Promise<SvgTree> {
  const layer = picture.layers[name]!;
  const use =
    sheet.layers.get(layer) ?? svgTree('use', { href: sheet.definitions.name(await imageOf(picture, layer, sheet)) });
  sheet.layers.set(layer, use);
  return use;
}

/** A layer of the artwork as an image of its own, so that its styles and ids cannot touch the outlines. */
async function imageOf({ drawing }: Picture, layer: Layer, { size, ratio }: Sheet): Promise<SvgTree> {
  const root = requireXml(markupOf(layer, drawing, size));
  removeScripts(root);
  return svgTree('image', {
    ...size,
    transform: `scale(${ratio})`,
    // Engines differ on whether this overrides the image's own, so the two agree.
    preserveAspectRatio: root.getAttribute('preserveAspectRatio') ?? 'xMinYMin',
    href: await dataUrlOf(new Blob([new XMLSerializer().serializeToString(root)], { type: 'image/svg+xml' })),
  });
}

/** An image in one colour, if there is one. */
export function tint(image: SvgTree, color: Color | undefined, sheet: Sheet): SvgTree {
  if (!color) return image;
  const mask = sheet.mask([image], { 'mask-type': 'alpha' });
  return svgTree('rect', { ...sheet.box, fill: formatColor(color), mask });
}

/** An image would not run them, but someone may unpack it. */
function removeScripts(root: Element): void {
  for (const element of withDescendants(root)) {
    if (ACTIVE_TAGS.has(element.localName.toLowerCase())) element.remove();
    for (const attribute of [...element.attributes]) {
      const acts = /^on/i.test(attribute.name) || /^javascript:/i.test(attribute.value.replace(/\s/g, ''));
      if (acts) element.removeAttributeNode(attribute);
    }
  }
}
