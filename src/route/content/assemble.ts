import { transformPath } from '../../base/geometry/path-data.js';
import { joinContours, measureTrack, type Track } from '../../base/geometry/track.js';
import { forEachPaced } from '../../base/pacing.js';
import { outlineOf, withOutlines, withWarnings } from '../../drawing/assemble.js';
import type { Shape, WarningFeature } from '../../drawing/drawing.js';
import type { Figure } from '../../drawing/figure.js';
import type { Outline, Picture } from '../../drawing/picture.js';
import type { Reveal } from '../../drawing/route.js';
import type { Leftover } from '../../read/svg/capture.js';
import { hasMarkers } from '../../read/svg/flatten.js';
import { namesOf } from '../../read/svg/names.js';
import { hasPattern } from '../../read/svg/paints.js';
import { createMarkFinder } from './markers.js';

/** The features that no longer show in the artwork alone. */
const DRAWN: readonly WarningFeature[] = ['text', 'foreignObject', 'image', 'marker', 'pattern'];

export function isText({ node }: Leftover): boolean {
  return node.tag === 'text' || node.tag === 'foreignObject';
}

export function isImage({ node, figure }: Leftover): boolean {
  return node.tag === 'image' || (!!figure && (hasPattern(node, 'fill') || hasPattern(node, 'stroke')));
}

/** What the pen does for one text or image. */
export interface Lettering {
  /** The letters that are outlined. */
  readonly figure?: Figure;
  readonly reveals: readonly Reveal[];
}

/** The picture with its texts and images as shapes, and with markers and patterns on the shapes that have them. */
export async function assembleContent(
  picture: Picture,
  leftovers: readonly Leftover[],
  found: ReadonlyMap<Leftover, Lettering>,
): Promise<Picture> {
  const marksOf = createMarkFinder();

  const own = [...picture.outlines];
  const added = new Map<number, Outline[]>();
  let index = own.length;
  const add = (leftover: Leftover, figure: Figure, kind: Shape['kind'], more: Partial<Outline>): void => {
    const { node, cue, lineage, place } = leftover;
    if (!added.has(place)) added.set(place, []);
    added.get(place)!.push({ ...outlineOf(figure, index++, namesOf(node), cue, kind), lineage, ...more });
  };

  await forEachPaced(leftovers, (leftover) => {
    const { node, figure, place, matrix, clip } = leftover;
    const content = found.get(leftover);
    const marks = hasMarkers(node) ? marksOf(leftover) : [];
    const unpainted = (track: Track): Figure => ({
      track,
      matrix,
      fill: null,
      fillRule: 'nonzero',
      stroke: null,
      clip,
    });
    const sweptBy = (reveals: readonly Reveal[]): Figure =>
      unpainted(joinContours(reveals.flatMap(({ sweep }) => sweep.track.contours)));

    if (figure) {
      const revealed = content && {
        fill: null,
        reveals: content.reveals,
        approximate: leftover.approximate,
        stroke: hasPattern(node, 'stroke') ? null : figure.stroke,
      };
      own[place] = { ...own[place], ...revealed, marks };
    } else if (content) {
      const { reveals } = content;
      add(leftover, content.figure ?? sweptBy(reveals), isText(leftover) ? 'text' : 'image', { reveals });
    } else if (marks.length) {
      const track = measureTrack(transformPath(node.path!, matrix));
      if (track.contours.length) add(leftover, unpainted(track), 'path', { marks });
    }
  });

  const outlines = [
    ...own.flatMap((outline, place) => [...(added.get(place) ?? []), outline]),
    ...(added.get(own.length) ?? []),
  ];
  const warnings = picture.drawing.warnings.filter(
    ({ code, feature }) => code !== 'untraced' || !DRAWN.includes(feature),
  );
  return withWarnings(withOutlines({ ...picture, untraced: [] }, outlines), warnings);
}
