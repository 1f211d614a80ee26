import type { PathView } from '../element/path-view.js';
import { SHOWING, type Scene } from '../element/scene.js';
import type { Size } from '../geometry/box.js';
import { parseXml } from '../load/dom-parser.js';
import type { Progress } from '../timeline/plan.js';

/** What an export starts from. */
export interface Subject {
  readonly scene: Scene;
  readonly progress: Progress;
  /** The element's content box in whole CSS pixels, or its natural size if it has no box. */
  readonly size: Size;
}

export async function subjectOf(view: PathView): Promise<Subject> {
  if (!(SHOWING in Object(view))) throw new TypeError('Only a <path-view> element can be exported');
  // A setting such as `colors` may not have reached the picture yet.
  if (view.drawing) await view.ready;
  const { scene, progress } = view[SHOWING];
  if (!scene) {
    throw new DOMException('The element has no drawing. Give it a source, and await its ready.', 'InvalidStateError');
  }
  const { paddingLeft, paddingRight, paddingTop, paddingBottom } = getComputedStyle(view);
  const width = view.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
  const height = view.clientHeight - parseFloat(paddingTop) - parseFloat(paddingBottom);
  return { scene, progress, size: wholeSize(width > 0 && height > 0 ? { width, height } : scene.picture.drawing) };
}

export function wholeSize({ width, height }: Size): Size {
  return { width: Math.max(Math.round(width), 1), height: Math.max(Math.round(height), 1) };
}

/** The artwork as a document of its own, which may be edited. */
export function artworkRoot({ picture }: Scene, size: Size): Element {
  const root = parseXml(picture.artwork(size));
  if (root instanceof Element) return root;
  throw root;
}

/** The error for something that an export would otherwise have to drop. */
export function refusal(format: string, thing: string): DOMException {
  return new DOMException(`${format} cannot reproduce ${thing}`, 'NotSupportedError');
}
