import { formatColor } from '../../drawing/color.js';
import type { Scene } from '../../scene/scene.js';
import { withDescendants } from '../../svg/elements.js';
import { svgTree, type SvgTree } from '../../svg/markup.js';
import { artworkRoot } from '../subject.js';
import type { Sheet } from './sheet.js';

const ACTIVE_TAGS = new Set(['script', 'iframe', 'object', 'embed']);

/** The artwork as an image of its own, so that its styles and ids cannot touch the outlines. */
export async function artworkTree(scene: Scene, sheet: Sheet): Promise<SvgTree> {
  const { size, ratio } = sheet;
  const root = artworkRoot(scene, size);
  removeScripts(root);
  const image = svgTree('image', {
    ...size,
    transform: `scale(${ratio})`,
    // Engines differ on whether this overrides the image's own, so the two agree.
    preserveAspectRatio: root.getAttribute('preserveAspectRatio') ?? 'xMinYMin',
    href: await dataUrl(new XMLSerializer().serializeToString(root)),
  });
  const { fillColor } = scene.look;
  if (!fillColor) return image;
  const mask = sheet.mask([image], { 'mask-type': 'alpha' });
  return svgTree('rect', { ...sheet.box, fill: formatColor(fillColor), mask });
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

function dataUrl(markup: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error!);
    reader.readAsDataURL(new Blob([markup], { type: 'image/svg+xml' }));
  });
}
