/** A part of a line, between two fractions of its length. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export const WHOLE: Span = { from: 0, to: 1 };

export function sameSpan(one: Span, other: Span): boolean {
  return one.from === other.from && one.to === other.to;
}

/** One span for each of many lines, kept flat because a frame makes a new set. All are empty at first. */
export class Spans {
  readonly #ends: Float64Array;

  constructor(count: number) {
    this.#ends = new Float64Array(3 * count);
  }

  get blank(): boolean {
    return this.#ends.every((end) => end === 0);
  }

  at(index: number): Span {
    return { from: this.#ends[3 * index], to: this.#ends[3 * index + 1] };
  }

  /** How far a line has faded out, from 0 to 1. */
  fadedAt(index: number): number {
    return this.#ends[3 * index + 2];
  }

  set(index: number, { from, to }: Span, faded = 0): void {
    this.#ends[3 * index + 2] = faded;
    this.#ends[3 * index] = from;
    this.#ends[3 * index + 1] = to;
  }

  equals(other: Spans): boolean {
    return this.#ends.every((end, i) => end === other.#ends[i]);
  }

  copy(): Spans {
    const copy = new Spans(this.#ends.length / 3);
    copy.#ends.set(this.#ends);
    return copy;
  }
}
