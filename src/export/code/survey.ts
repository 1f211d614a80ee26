import type { Warn } from '../../drawing/warnings.js';
import { forEachPaced } from '../../pacing.js';
import type { Scene } from '../../scene/scene.js';
import { placeRoot } from '../../svg/capture.js';
import { describe, withDescendants } from '../../svg/elements.js';
import { Flattener, type Visit } from '../../svg/flatten.js';
import type { SvgNode } from '../../svg/node.js';
import { startWalk } from '../../svg/walk.js';
import { artworkRoot, refusal } from '../subject.js';

/** The artwork's shapes and texts, in painting order. */
export interface Artwork {
  readonly root: SvgNode;
  readonly visits: readonly Visit[];
}

/** The walker's warnings about what the browser shows and it cannot. Each group names the thing. */
const BEYOND_THE_WALKER = /^(.*?) shows? in the artwork|^Outlines ignore (.*)/;

const RELATIVE_CLIP = '[clipPathUnits=objectBoundingBox],[maskContentUnits=objectBoundingBox]';

export function refuse(thing: string): never {
  throw refusal('Canvas code', thing);
}

/** Walks the artwork. Rejects if it has anything but shapes and text. */
export async function surveyArtwork(scene: Scene): Promise<Artwork> {
  const { viewBox, preserveAspectRatio, width, height } = scene.picture.drawing;
  const beyond: string[] = [];
  const warn: Warn = (_code, message) => {
    const [, subject, object] = BEYOND_THE_WALKER.exec(message) ?? [];
    if (subject ?? object) beyond.push(subject?.replace(/^[A-Z]/, (initial) => initial.toLowerCase()) ?? object);
  };
  // The markup already holds all that the file takes from the page.
  const theme = { color: 'black', variables: {}, dark: false };
  const walk = startWalk(withTextUnits(artworkRoot(scene, { width, height })), theme, { width, height }, warn);
  const [root, matrix] = placeRoot(walk, viewBox, preserveAspectRatio);

  const hasRelativeClip = !!walk.root.querySelector(RELATIVE_CLIP);
  const visits: Visit[] = [];
  await forEachPaced(root.style.own.display === 'none' ? [] : new Flattener().flatten(root, matrix), (visit) => {
    const { tag, element, style } = visit.node;
    const isText = tag === 'text' && !!visit.untraced;
    // That was the warning about this text itself.
    if (isText) beyond.pop();
    if (beyond.length) refuse(beyond[0]);
    if (/^(?!normal)./.test(style.own['mix-blend-mode'] ?? '')) refuse(`the mix-blend-mode of ${describe(element)}`);
    // Only a browser knows the box of a text.
    if (isText && visit.clip && hasRelativeClip) refuse(`a clip that is sized by ${describe(element)}`);
    if (visit.figure || isText) visits.push(visit);
  });
  if (beyond.length) refuse(beyond[0]);
  if (/^(?!none)./.test(root.style.own['background-image'] ?? '')) refuse('the background-image of <svg>');
  return { root, visits };
}

/** In an SVG file the sizes of text may be bare numbers, which the cascade's CSS parser would drop. */
function withTextUnits(root: Element): Element {
  for (const element of withDescendants(root)) {
    for (const attribute of element.attributes) {
      const { name, value } = attribute;
      if (name.endsWith('-spacing')) attribute.value = value.replace(/\d\s*$/, (digit) => `${digit.trim()}px`);
      if (name === 'style') attribute.value = value.replace(/(font-size|-spacing)\s*:\s*-?[\d.]+(?=\s*(;|$))/g, '$&px');
    }
  }
  return root;
}
