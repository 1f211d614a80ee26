import { clamp } from '../../base/geometry/numbers.js';
import { sumOf } from '../../base/lists.js';
import { writingTime } from '../work.js';
import { directed, endsFrom, entriesOf } from './direction.js';
import { lastPoint, type Gesture } from './gestures.js';
import { gesturesOfLabel, inLines, type Label } from './labels.js';
import type { Paper } from './paper.js';
import { boundsOfAll, diagonalOf, type Point } from './points.js';
import { ranksBy, tour, type Stop } from './tour.js';
import { untangle, type Visit } from './untangle.js';

/** A gesture, the way round that it is made. */
export interface Act {
  readonly gesture: Gesture;
  /** It matters little, and is made fast. */
  readonly minor?: boolean;
  /** For writing: the least that it takes, in milliseconds, so that it can be read. */
  readonly least?: number;
}

/** What a presenter would bring in with one click. */
export interface Thing {
  readonly acts: Act[];
  readonly labels: Label[];
}

/**
 * In a tour, what it costs to be short, to lie right, to lie low, and to lie as far from the pen as the whole is wide.
 * Tuned on the sketches of Quick, Draw!
 */
const BY_LENGTH = 1.8;
const BY_LEFT = 1.1;
const BY_TOP = 0.5;
const BY_GAP = 1.1;
/** With more strokes than this, nearness counts for ever more, and habit for ever less. */
const FEW = 16;
const LEAST_LEISURE = 0.08;
/** With less leisure than this, as from 30 strokes on, details are taken by the shortest way. */
const THRIFTY = 0.3;
/** In pixels of travel, for few strokes. */
const HABIT = 400;
const LETTER_HABIT = 8;

/** Draws what it is told to, and keeps the record. It knows where the pen is. */
export class Hand {
  readonly things: Thing[] = [];
  readonly paper: Paper;
  pen?: Point;
  /** The indices of the shapes that it has begun. */
  readonly begun = new Set<number>();
  readonly #habit: number;
  /** From 1 for a sketch, which is drawn by habit, down to a picture so busy that the pen must save its way. */
  readonly #leisure: number;

  /** `count` is the number of gestures in the whole picture. */
  constructor(paper: Paper, count: number) {
    this.paper = paper;
    this.#leisure = clamp((FEW / count) ** 2, LEAST_LEISURE);
    this.#habit = Math.max(HABIT * Math.min((FEW / count) ** 3, 1), 3);
  }

  /** What follows is another step. */
  begin(): void {
    if (this.things.at(-1)?.acts.length !== 0) this.things.push({ acts: [], labels: [] });
  }

  /** Makes a gesture just as it is given. */
  make(gesture: Gesture, manner?: Omit<Act, 'gesture'>): Point {
    if (!this.things.length) this.begin();
    this.things.at(-1)!.acts.push({ gesture, ...manner });
    for (const { outline } of gesture.pieces) this.begun.add(outline.shape.index);
    return (this.pen = lastPoint(gesture));
  }

  /** Makes a gesture the way that comes naturally. */
  draw(gesture: Gesture, manner?: Omit<Act, 'gesture'>): Point {
    return this.make(directed(gesture, this.pen, manner?.minor ? 0 : this.#habit, this.paper), manner);
  }

  /** Draws them all: long before short, left before right, and near before far. With `afresh` the pen's place does not count. */
  tour(gestures: readonly Gesture[], { minor = false, afresh = false } = {}): void {
    const [lefts, tops] = [ranksBy(gestures, ({ bounds }) => bounds.x), ranksBy(gestures, ({ bounds }) => bounds.y)];
    const longest = gestures.reduce((most, { length }) => Math.max(most, length), 0);
    const costOf = (gesture: Gesture): number =>
      BY_LENGTH * (1 - Math.sqrt(gesture.length / longest)) +
      BY_LEFT * lefts.get(gesture)! +
      BY_TOP * tops.get(gesture)!;
    const unit =
      (diagonalOf(boundsOfAll(gestures)) / BY_GAP) * this.#leisure * Math.min(Math.sqrt(FEW / gestures.length), 1);
    const stops = gestures.map((item) => ({
      item,
      entries: entriesOf(item),
      reluctance: minor ? 0 : unit * costOf(item),
    }));
    const from = afresh && (this.#leisure > LEAST_LEISURE || this.things.length < 2) ? undefined : this.pen;
    if (from && !afresh && (minor || this.#leisure < THRIFTY)) {
      for (const gesture of shortestWay(stops, from)) this.draw(gesture, { minor });
    } else {
      tour(stops, from, (gesture) => this.draw(gesture, { minor }));
    }
  }

  /** With `wordByWord`, each word after the first is a step of its own. */
  write(label: Label, wordByWord = false): void {
    const perLength = writingTime(label.characters) / sumOf(gesturesOfLabel(label), ({ length }) => length);
    label.words.forEach((word, i) => {
      if (i && wordByWord) this.begin();
      // A letter is begun near where the last one ended.
      for (const gesture of word)
        this.make(directed(gesture, this.pen, gesture.closed ? LETTER_HABIT : this.#habit, this.paper), {
          least: perLength * gesture.length,
        });
    });
    this.things.at(-1)?.labels.push(label);
  }

  writeAll(labels: readonly Label[]): void {
    for (const label of inLines(labels)) this.write(label);
  }
}

function shortestWay(stops: readonly Stop<Gesture>[], pen: Point): Gesture[] {
  const visits: Visit<Gesture>[] = [];
  tour(stops, pen, (item) => {
    visits.push({ item, ...endsFrom(item, visits.at(-1)?.to ?? pen) });
    return visits.at(-1)!.to;
  });
  return untangle(visits, pen);
}
