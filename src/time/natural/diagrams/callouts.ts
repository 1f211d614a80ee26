import { groupBy } from '../../../base/batches.js';
import { EMPTY_BOX } from '../../../base/geometry/box.js';
import { sortedBy, sumOf } from '../../../base/lists.js';
import { hostsAround } from '../grid.js';
import { Hand } from '../hand.js';
import type { Label } from '../labels.js';
import { gapBetween, gapBetweenBoxes } from '../points.js';
import type { Survey } from '../survey.js';
import { gesturesOfConnector, lineHeightOf, type Connector } from './connectors.js';
import type { Diagram } from './diagram.js';
import { Follower } from './follow.js';

/** A label with the line that leads to it, or a number with the stroke that it counts. */
export interface Callout {
  readonly connector: Connector;
  /** The end at which the label stands. */
  readonly end: number;
  readonly labels: readonly Label[];
}

/** In lines of text: how far a label may stand from the end of its line. */
const REACH = 1.3;
const NUMBER_REACH = 2.5;

const numberOf = ({ text }: Label): number => (/^\d+\.?$/.test(text ?? '') ? parseFloat(text!) : NaN);

/** One alone may be chance, so there are none or several. */
export function findCallouts(survey: Survey, { links }: Diagram): Callout[] {
  const texts = survey.labels.filter(({ text, characters }) => text ?? characters > 2);
  const around = hostsAround(texts, 3 * lineHeightOf(survey));
  const pairs = links.flatMap(({ connector }) =>
    connector.ends.flatMap((point, end) =>
      around({ ...EMPTY_BOX, ...point }).flatMap((label) => {
        const gap = gapBetweenBoxes(point, label.bounds);
        const leads =
          numberOf(label) >= 0 ||
          (isLeader(connector) && gapBetweenBoxes(connector.ends[1 - end], label.bounds) > gap + 3);
        return leads && gap < (numberOf(label) >= 0 ? NUMBER_REACH : REACH) * label.height
          ? { connector, end, label, gap }
          : [];
      }),
    ),
  );
  const taken = new Set<Connector | Label>();
  const found = sortedBy(pairs, ({ gap }) => gap).filter(({ connector, label }) => {
    return !taken.has(connector) && !taken.has(label) && taken.add(connector).add(label);
  });
  if (found.length < 2) return [];
  // A label of two lines may be two texts.
  const further = groupBy(
    texts.filter((label) => !taken.has(label)),
    (label) => found.find((each) => gapBetweenBoxes(each.label.bounds, label.bounds) < label.height / 2),
  );
  return found.map((each) => ({ ...each, labels: [each.label, ...(further.get(each) ?? [])] }));
}

function isLeader({ shaft, ends }: Connector): boolean {
  return gapBetween(...ends) > 0.7 * sumOf(shaft, ({ length }) => length);
}

/** The survey without what the callouts have taken. */
export function withoutCallouts(survey: Survey, callouts: readonly Callout[]): Survey {
  const taken = new Set<unknown>(
    callouts.flatMap(({ connector, labels }) => [...gesturesOfConnector(connector), ...labels]),
  );
  const [gestures, labels] = [
    survey.gestures.filter((each) => !taken.has(each)),
    survey.labels.filter((each) => !taken.has(each)),
  ];
  return { ...survey, gestures, labels };
}

/** Numbered strokes go by their numbers, and set out from them. A leader goes from its thing to its label. */
export function drawCallouts(callouts: readonly Callout[], follower: Follower, hand: Hand): void {
  const numbered = callouts.every(({ labels }) => numberOf(labels[0]) >= 0);
  for (const { connector, end, labels } of sortedBy(callouts, (each) =>
    numbered ? numberOf(each.labels[0]) : each.connector.ends[1 - each.end].x,
  )) {
    hand.begin();
    if (numbered) hand.writeAll(labels);
    follower.follow({ ...connector, labels: numbered ? [] : [...labels] }, numbered ? end : 1 - end);
  }
}
