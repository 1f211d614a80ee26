import { expect } from 'chai';
import fc from 'fast-check';
import { toAnimatedSvg, toBlob, toCanvasCode } from '../../src/export/index.ts';
import { difference, QUARTER_PIXEL, worstDifference } from '../support/compare.js';
import { blobPixels, importCode, renderedPixels, svgPixels } from '../support/exports.js';
import { idsInOrder, natural, timesOf } from '../support/natural.js';
import { frameOn, stepAt, strokesOf, tipsOf } from '../support/run-measures.js';
import { record, settle, steppedClock } from '../support/sandbox.js';
import { caseUrl, create, rendering, snapshot, svg } from '../support/view.js';

const WHITE = [255, 255, 255];
const lines = (content) => svg(`<g fill="none" stroke="#000" stroke-linecap="round">${content}</g>`);

describe('the natural order', () => {
  it('has the subject first, its body before its details, and the backdrop last and fast', async () => {
    const view = await natural(caseUrl('subject-on-blob.svg'));
    const times = timesOf(view);
    expect(idsInOrder(view)[0]).to.equal('body');
    const carEnds = Math.max(...['body', 'window', 'wheel-1', 'wheel-2'].map((id) => times[id].end));
    for (const id of ['blob', 'shade', 'speck']) expect(times[id].start, id).to.be.above(carEnds);
    expect(carEnds).to.be.at.most(0.7);
  });

  it('has a flat backdrop whole by the end of the first step, however short that is', async () => {
    const plan = {
      version: 1,
      steps: [
        { draw: [{ id: 'a' }], duration: 100 },
        { draw: [{ id: 'b' }], duration: 9000 },
      ],
    };
    const shapes = '<path id="a" d="M20 30H80"/><path id="b" d="M20 60H80"/>';
    const view = await natural(svg(`<rect width="100" height="100" fill="#ff0"/><g stroke="#000">${shapes}</g>`), {
      plan,
      step: 1,
    });
    await settle();
    expect([...snapshot(view).data.subarray(0, 4)]).to.eql([255, 255, 0, 255]);
  });

  for (const trace of ['edges', 'geometry', 'handwriting']) {
    it(`writes letters in reading order, with a dot after its stem, under ${trace}`, async () => {
      expect(idsInOrder(await natural(caseUrl('word.svg'), { trace }))).to.eql(['u', 't', 'i', 'dot', 'l', 'e']);
    });
  }

  it('writes from the right in a right-to-left element', async () => {
    expect(idsInOrder(await natural(caseUrl('word.svg'), { dir: 'rtl' }))).to.eql(['e', 'l', 'i', 'dot', 't', 'u']);
  });

  it('makes one stroke of a line that the file has cut up', async () => {
    const strokes = strokesOf(tipsOf(await natural(caseUrl('pieces.svg')), 800));
    expect(strokes).to.have.length(1);
    expect(strokes[0].every(({ x }, i) => !i || x >= strokes[0][i - 1].x)).to.equal(true);
  });

  it('draws a border between two regions once', async () => {
    const view = await natural(svg('<path d="M10 10H50V90H10z" fill="#c00"/><path d="M50 10H90V90H50z" fill="#00c"/>'));
    const visits = strokesOf(tipsOf(view, 800)).filter((tips) =>
      tips.some(({ x, y }) => Math.hypot(x - 200, y - 200) < 8),
    );
    expect(visits).to.have.length(1);
  });

  it('goes down and to the right, and round a loop anticlockwise from its top', async () => {
    const line = tipsOf(await natural(lines('<path d="M90 80 10 20"/>')), 20);
    expect(line[0].x).to.be.below(line[19].x);
    const loop = tipsOf(await natural(lines('<circle cx="50" cy="50" r="40"/>')), 100);
    expect(loop[0].y).to.be.closeTo(40, 2);
    expect(loop[25].x).to.be.below(100);
  });

  it('gathers speed, and slows in a bend', async () => {
    const tips = tipsOf(await natural(lines('<path d="M5 10H80Q85 10 85 15V95"/>')), 200);
    const speeds = tips.slice(1).map(({ x, y }, i) => ({ x, y, speed: Math.hypot(x - tips[i].x, y - tips[i].y) }));
    const near = (x, y) => speeds.find((tip) => Math.hypot(tip.x - x, tip.y - y) < 6).speed;
    expect(speeds[0].speed).to.be.below(0.6 * near(160, 40));
    expect(near(335, 45)).to.be.below(0.7 * near(160, 40));
  });

  it('lifts between strokes for under a fifth of the time, and the pen slot travels', async () => {
    const view = await natural(lines('<path d="M10 10H90"/><path d="M10 50H90"/><path d="M10 90H90"/>'));
    const pen = view.appendChild(
      Object.assign(document.createElement('i'), { slot: 'pen', style: 'width:2px;height:2px' }),
    );
    await settle();
    const inAir = tipsOf(view, 400).flatMap((tip, i) => (tip ? [] : (i + 0.5) / 400));
    expect(inAir.length / 400).to.be.within(0.01, 0.2);
    const hop = inAir.filter((at) => at < 0.5);
    await frameOn(WHITE, view, hop[hop.length >> 1]);
    expect(Number(getComputedStyle(pen).getPropertyValue('--pen-lift'))).to.be.above(0.8);
    expect(pen.getBoundingClientRect().y - view.getBoundingClientRect().y).to.be.within(80, 160);
    // A round cap would show if the next stroke had begun.
    expect(snapshot(view).data[(200 * 400 + 40) * 4 + 3]).to.equal(0);
  });

  it('leaves dashes where the file has them, whichever way it draws their line', async () => {
    const source = svg(
      '<path d="M93 80 10 20" stroke="#000" stroke-width="3" stroke-dasharray="7 4" stroke-dashoffset="2"/>',
    );
    const view = await natural(source, { artwork: 'none', percentage: 1 });
    expect(difference(await rendering(source, 400, 400), snapshot(view), QUARTER_PIXEL).share).to.be.below(0.01);
    expect(tipsOf(view, 10)[0].x).to.be.below(100);
  });

  it('is the same for any order of the file, and ends with all of its lines', async () => {
    const point = fc.tuple(fc.integer({ min: 5, max: 95 }), fc.integer({ min: 5, max: 95 }));
    const paths = fc.array(fc.array(point, { minLength: 2, maxLength: 4 }), { minLength: 2, maxLength: 9 });
    const check = async (all) => {
      const markup = all.map((points) => `<path d="M${points.join(' ')}" stroke-linejoin="round"/>`);
      const settings = { artwork: 'none', percentage: 1 };
      const [one, other] = [
        await natural(lines(markup.join('')), settings),
        await natural(lines(markup.toReversed().join('')), settings),
      ];
      expect(
        difference(await rendering(lines(markup.join('')), 400, 400), snapshot(one), QUARTER_PIXEL).share,
      ).to.be.below(0.02);
      const [own, turned] = [one, other].map((view) =>
        tipsOf(view, 30).map((tip) => tip && [tip.x, tip.y].map(Math.round)),
      );
      expect(own).to.eql(turned);
      [one, other].forEach((view) => view.remove());
    };
    await fc.assert(fc.asyncProperty(paths, check), { seed: 24, numRuns: 12 });
  });

  it('tells of each shape once, and lets timing win for those that it names', async () => {
    const timing = ({ id }) => ({ blob: null, speck: { start: 0, end: 0.1 } })[id];
    const view = await natural(caseUrl('subject-on-blob.svg'), { timing });
    expect(timesOf(view)).not.to.have.property('blob');
    const clock = steppedClock();
    const heard = [];
    for (const type of ['shapestart', 'shapeend'])
      view.addEventListener(type, ({ detail }) => heard.push(`${type} ${detail.id}`));
    view.animator().duration(1000).start();
    await settle();
    clock.step(101);
    expect(heard).to.include('shapeend speck');
    for (let i = 0; i < 15; i++) clock.step(100);
    expect(heard).to.have.length(12);
    expect(new Set(heard).size).to.equal(12);
  });

  for (const [page, color] of [
    [WHITE, '#eef0ff'],
    [[18, 18, 18], '#16182a'],
  ]) {
    for (const trace of ['edges', 'geometry', 'handwriting']) {
      it(`gives ${color} ink that shows and is still blue, under ${trace}`, async () => {
        const view = await natural(svg(`<rect x="20" y="48" width="60" height="4" fill="${color}"/>`), { trace });
        view.parentElement.style.background = `rgb(${page})`;
        await settle();
        const { data } = await frameOn(page, view, 0.7);
        let strongest = 0;
        for (let i = 0; i < data.length; i += 4)
          if (stepAt(data, i, page, 0) > stepAt(data, strongest, page, 0)) strongest = i;
        expect(stepAt(data, strongest, page, 0)).to.be.at.least(64);
        expect(data[strongest + 2] - data[strongest]).to.be.above(10);
      });
    }
  }

  for (const name of ['subject-on-blob', 'flow']) {
    it(`is in each export of ${name}`, async () => {
      const view = await natural(caseUrl(`${name}.svg`), { duration: 1000 });
      // Canvas code has no markers.
      const module = name !== 'flow' && (await importCode(await toCanvasCode(view)));
      const markup = await toAnimatedSvg(view);
      const exports = [
        async (percentage) => blobPixels(await toBlob(view, { percentage })),
        (percentage) => svgPixels(markup, percentage * 1000),
        ...(!module ? [] : [(percentage) => renderedPixels(module, { width: 400, height: 400 }, { percentage })]),
      ];
      for (const frameAt of exports) {
        const frames = [];
        for (const at of [0.3, 0.6, 0.95]) {
          await frameOn(WHITE, view, at);
          frames.push({ at, expected: snapshot(view), actual: await frameAt(at) });
        }
        expect(worstDifference(frames, QUARTER_PIXEL).share).to.be.below(0.03);
      }
    });
  }
});

describe('speed', () => {
  const ICON = '/node_modules/lucide-static/icons/house.svg';
  const durationOf = async (source, settings) =>
    (await natural(source, { fillDuration: 0, ...settings })).animator().start().duration;

  for (const sequence of ['natural', 'together']) {
    it(`takes about a second for an icon, and longer for more, under ${sequence}`, async () => {
      const icon = await durationOf(ICON, { sequence, speed: 1 });
      expect(icon).to.be.within(600, 1600);
      expect(await durationOf(ICON, { sequence, speed: 2 })).to.be.closeTo(icon / 2, 1e-6);
      expect(await durationOf(caseUrl('flow.svg'), { sequence, speed: 1 })).to.be.within(4000, 15_000);
    });
  }

  it('gives way to a duration that has been set', async () => {
    expect(await durationOf(ICON, { speed: 1, duration: 350 })).to.equal(350);
    const view = await natural(ICON, { speed: 1 });
    expect(view.animator().duration(200).start().duration).to.equal(500);
  });

  it('paces a run that was started before the source had come', async () => {
    const clock = steppedClock();
    const view = create({ svg: ICON, sequence: 'natural', speed: 0.5, fillDuration: 0, autoplay: true });
    const log = record(view, ['end']);
    const playback = view.animator().start();
    await view.ready;
    await settle();
    clock.step(playback.duration / 4);
    expect([view.percentage.toFixed(3), playback.duration > 1200, log]).to.eql(['0.250', true, []]);
  });

  it('waits for the order when that is asked for along with the run', async () => {
    const view = await natural(caseUrl('word.svg'), { sequence: 'one-by-one' });
    const first = new Promise((resolve) => view.addEventListener('shapestart', resolve));
    view.sequence = 'natural';
    view.animator().start();
    expect((await first).detail.id).to.equal('u');
  });
});
