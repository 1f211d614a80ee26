/** The comparisons that the other tests rely on must not pass on nothing. */
import { expect } from 'chai';
import { difference, overlap, worstDifference } from '../support/compare.js';

const flat = (...color) =>
  new ImageData(
    Uint8ClampedArray.from({ length: 64 }, (_, i) => color[i % 4]),
    4,
  );
const [CLEAR, WHITE, RED, FAINT] = [flat(0, 0, 0, 0), flat(255, 255, 255, 255), flat(255, 0, 0, 255), flat(0, 0, 0, 9)];

describe('comparing images', () => {
  it('refuses two blank ones, clear or white', () => {
    for (const blank of [CLEAR, WHITE]) {
      expect(() => difference(blank, blank)).to.throw('blank');
      expect(() => overlap(blank, blank)).to.throw('blank');
      expect(() => worstDifference([{ expected: blank, actual: blank }])).to.throw('blank');
    }
  });

  it('finds nothing alike in a blank one and a painted one, or in ink too faint to count', () => {
    expect([difference(RED, CLEAR).share, overlap(RED, CLEAR).share, overlap(FAINT, CLEAR).share]).to.deep.equal([
      1, 0, 0,
    ]);
  });

  it('lets a run begin blank, and names its worst frame', () => {
    const frames = [CLEAR, RED, RED].map((expected, at) => ({ at, expected, actual: at === 2 ? RED : CLEAR }));
    expect(worstDifference(frames)).to.include({ at: 1, share: 1 });
  });
});
