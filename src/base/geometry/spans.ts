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
    this.#ends = new Float64Array(2 * count);
  }

  get blank(): boolean {
    return this.#ends.every((end) => end === 0);
  }

  at(index: number): Span {
    return { from: this.#ends[2 * index], to: this.#ends[2 * index + 1] };
  }

  set(index: number, { from, to }: Span): void {
    this.#ends[2 * index] = from;
    this.#ends[2 * index + 1] = to;
  }

  equals(other: Spans): boolean {
    return this.#ends.every((end, i) => end === other.#ends[i]);
  }

  copy(): Spans {
    const copy = new Spans(this.#ends.length / 2);
    copy.#ends.set(this.#ends);
    return copy;
  }
}
