import { expect } from 'chai';
import { mount, record, reportedErrors, settle, steppedClock } from '../support/sandbox.js';
import { outlines, runs, show, SQUARE } from '../support/view.js';

/** Three lines, 20, 100 and 80 long, at y = 20, 50 and 80. */
const lines = (a = '', b = '', c = '') =>
  `<g stroke="red" stroke-width="4"><path id="a" d="M0 20H20" ${a}/><path id="b" d="M0 50H100" ${b}/><path id="c" d="M0 80H80" ${c}/></g>`;
const drawn = (view) => [20, 50, 80].map((y) => runs(view, { y }).flat().join('-'));

describe('who draws when', () => {
  for (const [properties, percentage, expected] of [
    [{}, 0.5, ['0-10', '0-50', '0-40']],
    [{ sequence: 'one-by-one' }, 0.05, ['0-10', '', '']],
    [{ sequence: 'one-by-one' }, 0.7, ['0-20', '0-100', '0-20']],
    [{ sequence: 'stagger' }, 0.4, ['0-16', '0-30', '']],
    [{ sequence: 'stagger' }, 0.75, ['0-20', '0-100', '0-40']],
    [{ trimStart: 0.25 }, 0.5, ['5-10', '25-50', '20-40']],
    [{ trimStart: 0.2, sequence: 'one-by-one' }, 0.7, ['', '20-100', '0-20']],
    [{ trimStart: 0.6 }, 0.5, ['', '', '']],
  ]) {
    it(`${JSON.stringify(properties)} at ${percentage}`, async () => {
      expect(drawn(await outlines(lines(), { ...properties, percentage }))).to.deep.equal(expected);
    });
  }

  it('follows a timing function, whose omitted keys keep their values', async () => {
    const timing = ({ id }, count) =>
      ({ a: null, b: { start: 1 / (count + 1), reverse: true }, c: { easing: 'accelerate' } })[id];
    const view = await outlines(lines(), { timing, percentage: 0.5 });
    expect(drawn(view)).to.deep.equal(['', '67-100', '0-20']);
    Object.assign(view, { timing: undefined, percentage: 1 });
    await settle();
    expect(drawn(view)).to.deep.equal(['0-20', '0-100', '0-80']);
  });

  it('follows data- attributes, on groups too', async () => {
    const view = await outlines(
      `<g data-start=".5">${lines('data-ignore=""', 'data-reverse="true"', 'data-start="0" data-end="7"')}</g>`,
      { percentage: 0.75 },
    );
    expect(drawn(view)).to.deep.equal(['', '50-100', '0-60']);
    expect(view.drawing.warnings.map(({ message }) => message).join()).to.include('data-end="7"');
  });

  it('gives no time to a shape that is left untraced', async () => {
    expect(
      drawn(await outlines(lines('', 'data-ignore=""'), { sequence: 'one-by-one', percentage: 0.5 })),
    ).to.deep.equal(['0-20', '', '0-30']);
  });

  for (const [kind, timing] of [
    ['throws', () => expect.fail('on purpose')],
    ['returns a number', () => 7],
    ['returns NaN', () => ({ start: NaN })],
    ['ends before it starts', () => ({ start: 0.8, end: 0.2 })],
    ['names no easing', () => ({ easing: 'wobbly' })],
    ['makes easings that fail', () => ({ easing: () => NaN })],
  ]) {
    it(`reports once a timing function that ${kind}, and keeps to the sequence`, async () => {
      const errors = reportedErrors();
      const view = await outlines(lines(), { timing, percentage: 0.25 });
      view.percentage = 0.5;
      await settle();
      expect([drawn(view), errors.length]).to.deep.equal([['0-10', '0-50', '0-40'], 1]);
    });
  }

  it('tells of each shape in order, also within one long frame, and backwards', async () => {
    const clock = steppedClock();
    const view = await outlines(lines(), { sequence: 'one-by-one' });
    let log = [];
    view.addEventListener('shapestart', ({ detail }) => log.push(`+${detail.id}`));
    view.addEventListener('shapeend', ({ detail }) => log.push(`-${detail.id}`));
    view.animator().duration(100).iterations(2).direction('alternate').start();
    const heard = [5, 60, 5000].map((ms) => ((log = []), clock.step(ms), log.join(' ')));
    expect(heard).to.deep.equal(['+a', '-a +b -b +c', '-c +c -c +b -b +a -a']);
  });
});

describe('the state', () => {
  it('passes through each stage in one long frame, and matches :state()', async () => {
    const clock = steppedClock();
    const view = await show(SQUARE);
    const seen = [view.state];
    view.addEventListener('statechange', () =>
      seen.push(view.matches(`:state(${view.state}):not(:state(${seen.at(-1)}))`) && view.state),
    );
    view.animator().start();
    clock.step(9000);
    view.percentage = 0;
    expect(seen).to.deep.equal(['idle', 'tracing', 'filling', 'finished', 'idle']);
  });

  it('is "filling" for as long as the fill is not whole', async () => {
    const view = await show(SQUARE, { percentage: 1, fillPercentage: 0.5 });
    const log = record(view, ['statechange']);
    expect(view.state).to.equal('filling');
    view.fillPercentage = 1;
    expect([view.state, log.length]).to.deep.equal(['finished', 1]);
  });
});

describe('the tip', () => {
  it('is that of the last shape still being drawn', async () => {
    const view = await outlines(lines('', '', 'data-end=".5" data-reverse=""'));
    const tipAt = (percentage) => (
      (view.percentage = percentage),
      view.tip && { ...view.tip, shape: view.tip.shape.id }
    );
    expect([0, 0.25, 0.75, 1].map(tipAt)).to.deep.equal([
      null,
      { x: 40, y: 80, angle: Math.PI, shape: 'c' },
      { x: 75, y: 50, angle: 0, shape: 'b' },
      null,
    ]);
  });

  it('has its angle as it shows, after stretching', async () => {
    const view = await outlines('<path d="M0 0L100 100" stroke="red"/>', {
      percentage: 0.5,
      preserveAspectRatio: 'none',
      style: 'width:200px;height:100px',
    });
    expect(view.tip.angle).to.be.closeTo(Math.atan2(1, 2), 1e-9);
  });

  it('carries the pen at any size, which hides when nothing is being drawn', async () => {
    const view = mount(
      '<path-view path="M0 0L100 50" style="padding:9px"><i slot="pen" style="width:10px;height:10px"></i></path-view>',
    );
    await view.ready;
    const penAt = async (percentage, width) => {
      Object.assign(view, { percentage }).style.width = `${width}px`;
      await settle();
      const [own, pen] = [view, view.firstChild].map((element) => element.getBoundingClientRect());
      return pen.width ? [pen.x + 5 - own.x, pen.y + 5 - own.y] : null;
    };
    expect([await penAt(0, 100), await penAt(0.5, 100), await penAt(0.5, 300), await penAt(1, 300)]).to.deep.equal([
      null,
      [59, 34],
      [159, 84],
      null,
    ]);
  });
});
