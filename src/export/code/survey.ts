import { forEachPaced } from '../../base/pacing.js';
import { requireXml } from '../../base/xml/dom-parser.js';
import type { WarningCode, WarningFeature } from '../../drawing/drawing.js';
import { markupOf, type LayerName } from '../../drawing/layer.js';
import type { Warn } from '../../drawing/warnings.js';
import type { Scene } from '../../paint/scene.js';
import { placeRoot } from '../../read/svg/capture.js';
import { NO_THEME } from '../../read/svg/cascade.js';
import { describe } from '../../read/svg/elements.js';
import { Flattener, type Visit } from '../../read/svg/flatten.js';
import type { SvgNode } from '../../read/svg/node.js';
import { startWalk } from '../../read/svg/walk.js';
import { refusal } from '../subject.js';

/** The artwork's shapes and texts, in painting order. */
export interface Artwork {
  readonly root: SvgNode;
  readonly visits: readonly Visit[];
}

const RELATIVE_CLIP = '[clipPathUnits=objectBoundingBox],[maskContentUnits=objectBoundingBox]';

export function refuse(thing: string): never {
  throw refusal('Canvas code', thing);
}

/** Walks the artwork, or a layer of it. Rejects if it has anything but shapes and text. */
export async function surveyArtwork({ picture }: Scene, layer: LayerName = 'artwork'): Promise<Artwork> {
  const { viewBox, preserveAspectRatio, width, height } = picture.drawing;
  const warn: Warn = (code, feature, element) => {
    const thing = beyondTheWalker(code, feature, element);
    if (thing) refuse(thing);
  };
  // The markup already holds all that the file takes from the page.
  const walk = startWalk(
    requireXml(markupOf(picture.layers[layer]!, picture.drawing, { width, height })),
    NO_THEME,
    { width, height },
    warn,
  );
  const [root, matrix] = placeRoot(walk, viewBox, preserveAspectRatio);

  const hasRelativeClip = !!walk.root.querySelector(RELATIVE_CLIP);
  const visits: Visit[] = [];
  await forEachPaced(root.style.own.display === 'none' ? [] : new Flattener().flatten(root, matrix), (visit) => {
    const { tag, element, style } = visit.node;
    const isText = tag === 'text' && !!visit.untraced;
    const blendMode = style.own['mix-blend-mode'];
    if (blendMode && blendMode !== 'normal') refuse(`the mix-blend-mode of ${describe(element)}`);
    // Only a browser knows the box of a text.
    if (isText && visit.clip && hasRelativeClip) refuse(`a clip that is sized by ${describe(element)}`);
    if (visit.figure || isText) visits.push(visit);
  });
  const background = root.style.own['background-image'];
  if (background && background !== 'none') refuse('the background-image of <svg>');
  return { root, visits };
}

/** Names what a warning is about, if that is something which the browser shows and the walker does not. */
function beyondTheWalker(code: WarningCode, feature: WarningFeature, element: Element | null): string | undefined {
  if (code !== 'untraced' && code !== 'unresolved') return undefined;
  if (feature === 'media-query') return 'a media query on size';
  if (!element) return undefined;
  if (feature === 'stylesheet') return `CSS that only a browser follows, as at ${describe(element)}`;
  switch (feature) {
    case 'filter':
    case 'marker':
      return `${feature}s, as on ${describe(element)}`;
    case 'pattern':
    case 'image':
    case 'foreignObject':
      return describe(element);
    case 'clip-path':
    case 'mask':
      return code === 'untraced'
        ? `${describe(element)} in a ${feature}`
        : `the ${feature} of ${describe(element)}, which is CSS such as circle() and not an element`;
    default:
      return undefined;
  }
}
