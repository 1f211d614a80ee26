const [SPACE, PLUS, COMMA, MINUS, POINT, ZERO, ONE, NINE, UPPER_E, LOWER_E] = Array.from(' +,-.019Ee', (char) =>
  char.charCodeAt(0),
);

/** A double holds this many digits exactly, so that one division gives what `Number` would. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, i) => Number(`1e${i}`));

/** Reads the numbers of path data one after another. It goes by character codes, since a map has millions. */
export class NumberReader {
  position = 0;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  get atLetter(): boolean {
    return this.#code() > NINE;
  }

  /** The number that stands here, or `NaN`. The reader moves on past its separator. */
  number(): number {
    const start = this.position;
    const sign = this.#code();
    if (sign === PLUS || sign === MINUS) this.position++;
    let mantissa = 0;
    let digits = 0;
    let wholeDigits = -1;
    for (let code = this.#code(); isDigit(code) || (code === POINT && wholeDigits < 0); code = this.#next()) {
      if (code === POINT) {
        wholeDigits = digits;
      } else {
        mantissa = mantissa * 10 + (code - ZERO);
        digits++;
      }
    }
    if (!digits) return NaN;

    const value =
      this.#skipExponent() || digits > EXACT_DIGITS
        ? Number(this.#text.slice(start, this.position))
        : (sign === MINUS ? -mantissa : mantissa) / POWERS_OF_TEN[wholeDigits < 0 ? 0 : digits - wholeDigits];
    this.#skipSeparator();
    return value;
  }

  /** An arc's flag is one digit, and needs no separator. */
  flag(): number {
    const code = this.#code();
    if (code !== ZERO && code !== ONE) return NaN;
    this.position++;
    this.#skipSeparator();
    return code - ZERO;
  }

  skipSpace(): void {
    while (isSpace(this.#code())) this.position++;
  }

  #skipSeparator(): void {
    this.skipSpace();
    if (this.#code() !== COMMA) return;
    this.position++;
    this.skipSpace();
  }

  #skipExponent(): boolean {
    if (this.#code() !== LOWER_E && this.#code() !== UPPER_E) return false;
    const start = this.position;
    const sign = this.#next();
    if (sign === PLUS || sign === MINUS) this.position++;
    const found = isDigit(this.#code());
    while (isDigit(this.#code())) this.position++;
    if (!found) this.position = start;
    return found;
  }

  /** 0 at the end. */
  #code(): number {
    return this.position < this.#text.length ? this.#text.charCodeAt(this.position) : 0;
  }

  #next(): number {
    this.position++;
    return this.#code();
  }
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

function isSpace(code: number): boolean {
  return code === SPACE || (code >= 9 && code <= 13) || (code > 127 && /\s/.test(String.fromCharCode(code)));
}
