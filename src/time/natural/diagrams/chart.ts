import { groupBy } from '../../../base/batches.js';
import { grow, sidesOf, type Box } from '../../../base/geometry/box.js';
import { cheapest, sortedBy, split } from '../../../base/lists.js';
import { colorsOf } from '../../../drawing/figure.js';
import { startingNear } from '../direction.js';
import { boundsOfShapes, outlineOfGesture, type Gesture } from '../gestures.js';
import { Hand } from '../hand.js';
import { drawForms } from '../illustration.js';
import { bandOf } from '../labels.js';
import { centreOf, diagonalOf, gapBetweenBoxes } from '../points.js';
import type { Survey } from '../survey.js';
import { writeApart } from './flow.js';
import { isGridLine } from './plot.js';

/** How far from the plot's side, on the paper, a line is still its axis. */
const ON_THE_SIDE = 1.5;
/** A box across the whole plot that shows less than this, of 255, only marks a row. */
const PALE = 64;

type Zone = 'title' | 'across' | 'down' | 'legend' | 'plot';

/** The title, the axes with their labels, and then one series at a time. The grid comes last, and fast. */
export function drawChart(plot: Box, { gestures, labels, paper, strengths }: Survey, hand: Hand): void {
  const { left, top, right, bottom } = sidesOf(plot);
  const zoneOf = ({ bounds }: { bounds: Box }): Zone => {
    const { x, y } = centreOf(bounds);
    if (y > bottom - ON_THE_SIDE && (x > left - bounds.width / 2 - 1 || bounds.y > bottom)) return 'across';
    if (x < left + ON_THE_SIDE) return 'down';
    return y < top - ON_THE_SIDE ? 'title' : x > right + ON_THE_SIDE ? 'legend' : 'plot';
  };
  const isFrame = (gesture: Gesture): boolean => {
    const inner = grow(plot, -ON_THE_SIDE);
    return (
      diagonalOf(gesture.bounds) > diagonalOf(inner) &&
      gesture.samples.every((sample) => gapBetweenBoxes(sample, inner) > 0)
    );
  };
  const [frames, others] = split(gestures, isFrame);
  const [lines, words] = [groupBy(others, zoneOf), groupBy(labels, zoneOf)];
  const isBand = (gesture: Gesture): boolean => {
    const { fill, track } = outlineOfGesture(gesture);
    const isWide = boundsOfShapes(gesture, paper).width > 0.95 * plot.width;
    return !!fill && isWide && track.contours[0].joints.length < 6 && strengths.of(gesture) < PALE;
  };
  const [grid, data] = split(lines.get('plot') ?? [], (gesture) => isGridLine(gesture, plot, paper) || isBand(gesture));
  const [panels, axes] = split(frames, strengths.isFaint);

  const series = sortedBy(groupBy(data, inkOf), ([, marks]) =>
    Math.min(...marks.map(({ bounds }) => bounds.x + (bottom - bounds.y - bounds.height))),
  );
  const inks = new Set(series.map(([ink]) => ink));
  const [keys, trimmings] = split([...(lines.get('legend') ?? []), ...(lines.get('title') ?? [])], (gesture) =>
    inks.has(inkOf(gesture)),
  );
  const named = groupBy(
    [...(words.get('plot') ?? []), ...(words.get('legend') ?? []), ...(words.get('title') ?? [])],
    (label) =>
      cheapest(
        zoneOf(label) === 'plot' ? data : [...keys, ...(zoneOf(label) === 'legend' ? data : [])],
        ({ bounds }) => {
          const gap =
            gapBetweenBoxes(bounds, bandOf(label)) + Math.abs(centreOf(bounds).y - centreOf(label.bounds).y) / 4;
          return zoneOf(label) === 'plot' || gap < label.height ? gap : Infinity;
        },
      ),
  );
  const [titles, headings] = split(named.get(undefined) ?? [], (label) => zoneOf(label) === 'title');

  writeApart([titles], hand);
  hand.begin();
  hand.tour(axes, { afresh: true });
  for (const zone of ['across', 'down'] as const) {
    const [faint, clear] = split(
      lines.get(zone) ?? [],
      (gesture) => strengths.isFaint(gesture) && isGridLine(gesture, plot, paper),
    );
    grid.push(...faint);
    drawForms(clear, plot, hand);
    hand.writeAll(words.get(zone) ?? []);
  }
  hand.writeAll(headings);
  hand.tour(trimmings);
  for (const [ink, marks] of series) {
    hand.begin();
    for (const mark of [...keys.filter((key) => inkOf(key) === ink), ...alongTheAxis(marks)]) {
      if (mark.closed) hand.draw(mark);
      else hand.make(startingNear(mark, { x: -1e6, y: centreOf(mark.bounds).y }, paper));
      hand.writeAll(named.get(mark) ?? []);
    }
  }
  hand.tour([...grid, ...panels], { minor: true });
}

/** What tells one series from another. A bar may have a border that all have. */
export function inkOf(gesture: Gesture): string {
  const { fill, stroke, track } = outlineOfGesture(gesture);
  const paint = fill && track.contours[0].closed ? fill : (stroke?.paint ?? fill);
  return paint ? colorsOf(paint)[0].slice(0, 3).join() : '';
}

/** From the left, or from the top if they are bars that lie across. A line comes before its points. */
function alongTheAxis(marks: readonly Gesture[]): Gesture[] {
  const spread = (sizeOf: (box: Box) => number): number =>
    new Set(marks.map(({ bounds }) => Math.round(sizeOf(bounds)))).size;
  const across =
    spread(({ height }) => height) < spread(({ width }) => width) &&
    marks.every(({ pieces }) => pieces[0].outline.fill);
  return sortedBy(marks, ({ bounds }) => (across ? bounds.y : bounds.x - Math.min(bounds.width / 4, 8)));
}
