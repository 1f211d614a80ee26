import { expect } from 'chai';
import fc from 'fast-check';
import { toBlob } from '../../src/export/index.ts';
import { difference } from '../support/compare.js';
import { blobPixels } from '../support/exports.js';
import { boxOf, FAR_APART, frameAt, isBlue, WIDE } from '../support/rig.js';
import { tipsOf } from '../support/run-measures.js';
import { preferReducedMotion } from '../support/sandbox.js';
import { rendering, show, svg } from '../support/view.js';

const follow = (source, settings) => show(source, { ...WIDE, sequence: 'one-by-one', camera: 'follow', ...settings });
const square = ([x, y, side = 40]) =>
  `<rect x="${x}" y="${y}" width="${side}" height="${side}" fill="none" stroke="#00f" stroke-width="2"/>`;
const squares = (places) => svg(places.map(square).join(''), 'viewBox="0 0 400 200"');

describe('a camera that follows', () => {
  it('has each step close and whole when that ends, and ends on the whole picture', async () => {
    const view = await follow(FAR_APART);
    for (const { end } of view.steps.slice(0, 2)) {
      const { left, top, right, bottom } = boxOf(await frameAt(view, end), isBlue);
      expect([right - left, bottom - top]).to.eql([126, 126]);
    }
    expect(difference(await frameAt(view, 1), await frameAt(await show(FAR_APART, WIDE), 1), 0).share).to.equal(0);
  });

  it('goes no closer than camera-zoom, and traces nothing again for it', async () => {
    const view = await follow(FAR_APART);
    const { drawing } = view;
    view.cameraZoom = 2;
    expect(await view.ready).to.equal(drawing);
    const { left, right } = boxOf(await frameAt(view, view.steps[0].end), isBlue);
    expect(right - left).to.equal(84);
  });

  it("shows artwork as sharp as the browser's own rendering of that part", async () => {
    const content = `<circle cx="200" cy="100" r="20" fill="#c30"/><path d="M190 90 210 112" stroke="#fff" stroke-width=".4" data-ignore=""/>${square([5, 5])}`;
    const view = await follow(svg(content, 'viewBox="0 0 400 200"'), {
      artwork: 'under',
      pathColor: 'transparent',
      cameraZoom: 2.5,
    });
    const expected = await rendering(svg(content, 'viewBox="120 60 160 80"'), 400, 200);
    expect(difference(expected, await frameAt(view, view.steps[0].end / 2), 12).share).to.be.below(0.001);
  });

  it('keeps lines sharp while it glides', async () => {
    const view = await follow(FAR_APART);
    for (let i = 0; i < 10; i++) {
      const { data } = await frameAt(view, view.steps[1].start + i / 100);
      const alphas = data.filter((_, place) => place % 4 === 3);
      const isUpright = (place) => [-1200, 1200].every((by) => alphas[place + by] === alphas[place]);
      const soft = Array.from(alphas, (alpha, place) => (alpha > 24 && alpha < 232 && isUpright(place) ? '~' : ' '));
      expect(soft.join('').includes('~~~')).to.equal(false);
    }
  });

  it('stays put while the next step is in view', async () => {
    const view = await follow(
      squares([
        [20, 20],
        [70, 25, 30],
        [340, 140],
      ]),
    );
    const corners = [];
    for (const share of [0, 0.3, 0.6, 1]) {
      const { start, end } = view.steps[1];
      const { left, top } = boxOf(await frameAt(view, start + share * (end - start)), isBlue);
      corners.push(`${left} ${top}`);
    }
    expect(new Set(corners).size).to.equal(1);
    expect(corners[0]).not.to.equal('19 19');
  });

  it('takes in a whole line of writing', async () => {
    const words = ['First', 'second', 'third'].map(
      (word, i) => `<text x="${20 + 130 * i}" y="100" font-size="30" fill="#00f">${word}</text>`,
    );
    const source = svg(words.join(''), 'viewBox="0 0 400 200"');
    const [view, fixed] = [await follow(source), await follow(source, { camera: 'fixed' })];
    const [seen, whole] = [await frameAt(view, view.steps[1].end), await frameAt(fixed, fixed.steps[1].end)];
    expect(boxOf(seen, isBlue)).to.eql(boxOf(whole, isBlue));
  });

  it('never loses the pen, and never jumps, wherever the steps lie', async () => {
    const place = fc.tuple(
      fc.integer({ min: 1, max: 330 }),
      fc.integer({ min: 1, max: 130 }),
      fc.integer({ min: 8, max: 68 }),
    );
    const sequence = fc.constantFrom('one-by-one', 'natural');
    const property = fc.asyncProperty(
      fc.array(place, { minLength: 2, maxLength: 9 }),
      sequence,
      async (places, sequence) => {
        const view = await follow(squares(places), { sequence, trace: 'geometry' });
        const tips = tipsOf(view, 1500);
        for (const tip of tips.filter(Boolean))
          expect(tip.x >= 0 && tip.x <= 400 && tip.y >= 0 && tip.y <= 200).to.equal(true);
        const strides = tips.map((tip, i) =>
          tip && tips[i - 1] ? Math.hypot(tip.x - tips[i - 1].x, tip.y - tips[i - 1].y) : 0,
        );
        expect(Math.max(...strides)).to.be.below(15);
        view.remove();
      },
    );
    await fc.assert(property, { seed: 28, numRuns: 20 });
  });

  it('gives a still the same frames, also in a glide', async () => {
    const view = await follow(FAR_APART, { pen: 'hand' });
    for (const percentage of [0.2, view.steps[1].start + 0.05, 0.95]) {
      const still = await blobPixels(await toBlob(view, { percentage }));
      expect(difference(await frameAt(view, percentage), still).share).to.be.below(0.01);
    }
  });

  it('does not move under reduced motion, unless motion is always', async () => {
    preferReducedMotion();
    const view = await follow(FAR_APART);
    expect(boxOf(await frameAt(view, view.steps[0].end), isBlue)).to.eql({ left: 19, top: 19, right: 61, bottom: 61 });
    view.motion = 'always';
    expect(boxOf(await frameAt(view, view.steps[0].end), isBlue).right).to.be.above(120);
  });
});
