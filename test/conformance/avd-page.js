/** The browser's side of `checkAnimatedVectors`. */
import { toAnimatedVector } from '../../src/export/index.ts';
import { playDrawable } from '../support/avd.js';
import { sideBySide } from '../support/compare.js';
import { compare, DURATION, framesOf } from './exports-page.js';

const PERCENTAGES = [0.25, 0.5, 0.75, 1];

/** A verdict with the file's `xml`, and with a film strip that includes the middle of the fill. */
export async function judge(svg, attributes) {
  const { apart, view, size, expected } = await framesOf(svg, PERCENTAGES, attributes);
  if (apart) return { apart };
  try {
    const xml = await toAnimatedVector(view, { onWarning() {} });
    const { length, pixelsAt } = await playDrawable(xml, size);
    const frame = (percentage) => pixelsAt(percentage < 1 ? percentage * DURATION : length);
    const times = [...[0.1, 0.25, 0.5, 0.75, 0.999].map((share) => share * DURATION), (DURATION + length) / 2, length];
    const sheet = sideBySide(...(await Promise.all(times.map(pixelsAt))));
    return { xml, sheet, ...(await compare(expected, { text: xml, frame })) };
  } catch ({ message }) {
    return { failure: message };
  }
}
