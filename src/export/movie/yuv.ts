import type { Size } from '../../base/geometry/box.js';

/** What players assume of a video that says nothing, and so the one choice that all show alike. */
export const BT709: VideoColorSpaceInit = { matrix: 'bt709', primaries: 'bt709', transfer: 'bt709', fullRange: false };

/** The weights of red, green and blue in BT.709's luma. */
const [KR, KG, KB] = [0.2126, 0.7152, 0.0722];
/** Limited range has luma from 16 to 235, and chroma from 16 to 240. */
const LUMA = 219 / 255;
const [TO_U, TO_V] = [1 - KB, 1 - KR].map((most) => 112 / 255 / most);

/** A canvas's pixels as the planes of a video frame. Left to do this, a browser picks its own range and matrix. */
export class YuvPicture {
  readonly #width: number;
  readonly #height: number;
  readonly #transparent: boolean;
  /** Luma, then U and V for each square of four pixels, and then alpha if it is transparent. */
  readonly #planes: Uint8Array;
  readonly #squares: number;
  #shown?: Int32Array;

  constructor({ width, height }: Size, transparent: boolean) {
    this.#width = width;
    this.#height = height;
    this.#transparent = transparent;
    this.#squares = Math.ceil(width / 2) * Math.ceil(height / 2);
    this.#planes = new Uint8Array(width * height * (transparent ? 2 : 1) + 2 * this.#squares);
  }

  /** Converts the squares that differ from the last image, and tells whether any does. It keeps `image`. */
  update(image: ImageData): boolean {
    const [width, height, before] = [this.#width, this.#height, this.#shown];
    const now = (this.#shown = new Int32Array(image.data.buffer));
    let changed = false;
    for (let y = 0, square = 0; y < height; y += 2) {
      // At an odd edge, a pixel stands in for its missing neighbour.
      const down = y + 1 < height ? width : 0;
      for (let a = y * width, end = a + width; a < end; a += 2, square++) {
        const b = a + 1 < end ? a + 1 : a;
        const c = a + down;
        const d = b + down;
        if (before && !((now[a] ^ before[a]) | (now[b] ^ before[b]) | (now[c] ^ before[c]) | (now[d] ^ before[d])))
          continue;
        this.#convert(now, square, a, b, c, d);
        changed = true;
      }
    }
    return changed;
  }

  toFrame(): VideoFrame {
    const size = { codedWidth: this.#width, codedHeight: this.#height };
    const format = this.#transparent ? 'I420A' : 'I420';
    return new VideoFrame(this.#planes, { ...size, format, colorSpace: BT709, timestamp: 0 });
  }

  /** A pixel counts towards the square's colour by its alpha, so that edges are not greyed by what does not show. */
  #convert(pixels: Int32Array, square: number, a: number, b: number, c: number, d: number): void {
    const planes = this.#planes;
    const chroma = pixels.length;
    const alphas = chroma + 2 * this.#squares;
    let u = 0;
    let v = 0;
    let weight = 0;
    for (let corner = 0; corner < 4; corner++) {
      const i = corner < 2 ? (corner ? b : a) : corner === 2 ? c : d;
      const red = pixels[i] & 0xff;
      const blue = (pixels[i] >> 16) & 0xff;
      const alpha = pixels[i] >>> 24;
      const luma = KR * red + KG * ((pixels[i] >> 8) & 0xff) + KB * blue;
      planes[i] = 16.5 + LUMA * luma;
      if (this.#transparent) planes[alphas + i] = alpha;
      u += alpha * (blue - luma);
      v += alpha * (red - luma);
      weight += alpha;
    }
    planes[chroma + square] = 128.5 + (TO_U * u) / (weight || 1);
    planes[chroma + this.#squares + square] = 128.5 + (TO_V * v) / (weight || 1);
  }
}
