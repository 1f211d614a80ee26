import { outlineOf, withOutlines, withWarnings } from '../drawing/assemble.js';
import type { Shape, WarningFeature } from '../drawing/drawing.js';
import type { Figure, Outline, Picture, Reveal } from '../drawing/picture.js';
import { transformPath } from '../geometry/path-data.js';
import { joinContours, measureTrack, type Track } from '../geometry/track.js';
import { forEachPaced } from '../pacing.js';
import type { Leftover } from '../svg/capture.js';
import { hasMarkers } from '../svg/flatten.js';
import { namesOf } from '../svg/names.js';
import { hasPattern } from '../svg/paints.js';
import { findImages } from './images.js';
import { createMarkFinder } from './markers.js';
import { findTexts } from './texts.js';

/** The features that no longer show in the artwork alone. */
const DRAWN: readonly WarningFeature[] = ['text', 'foreignObject', 'image', 'marker', 'pattern'];

/** The picture with its texts and images as shapes, and with markers and patterns on the shapes that have them. */
export async function addContent(picture: Picture, leftovers: readonly Leftover[], rtl: boolean): Promise<Picture> {
  const isText = ({ node }: Leftover): boolean => node.tag === 'text' || node.tag === 'foreignObject';
  const isImage = ({ node, figure }: Leftover): boolean =>
    node.tag === 'image' || (!!figure?.fill && hasPattern(node, 'fill'));
  const texts = await findTexts(picture, leftovers.filter(isText), rtl);
  const images = await findImages(picture, leftovers.filter(isImage), rtl);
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
    const [text, image] = [texts.get(leftover), images.get(leftover)];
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
      const revealed = image && {
        fill: null,
        reveals: [image],
        approximate: leftover.approximate || hasPattern(node, 'stroke'),
      };
      own[place] = { ...own[place], ...revealed, marks };
    } else if (text) {
      add(leftover, text.figure ?? sweptBy(text.reveals), 'text', { reveals: text.reveals });
    } else if (image) {
      add(leftover, sweptBy([image]), 'image', { reveals: [image] });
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
  return withWarnings(withOutlines(picture, outlines), warnings);
}
