import { expect } from 'chai';
import { interpolators } from '../../src/index.ts';
import { countInk } from '../support/compare.js';
import { serve } from '../support/mock.js';
import { mount, record, reportedErrors, settle, steppedClock } from '../support/sandbox.js';
import { colorAt, create, LINE, runs, show, snapshot, SQUARE } from '../support/view.js';

describe('the animator', () => {
  let clock;
  beforeEach(() => (clock = steppedClock()));

  it('waits, draws by the clock, fades the colours in, and ends', async () => {
    const view = await show(SQUARE, { percentage: 1 });
    const log = record(view, ['start', 'progress', 'end']);
    const run = view
      .getPathAnimator()
      .delay(100)
      .duration(1500)
      .listenerStart(() => log.push('onStart'))
      .listenerEnd(() => log.push('onEnd'))
      .start();
    expect([view.percentage, view.playback === run]).to.deep.equal([0, true]);
    clock.step(99);
    expect([log, countInk(snapshot(view))]).to.deep.equal([[], 0]);
    clock.step(751);
    expect([log, view.percentage]).to.deep.equal([['start', 'onStart', 'progress'], 0.5]);
    clock.step(750);
    expect([view.percentage, colorAt(view, 50, 50)[3]]).to.deep.equal([1, 0]);
    clock.step(150);
    expect(colorAt(view, 50, 50)[3]).to.be.closeTo(128, 2);
    let atEnd;
    view.addEventListener('end', () => (atEnd = colorAt(view, 50, 50)));
    clock.step(150);
    expect([log.slice(3), atEnd]).to.deep.equal([
      ['progress', 'progress', 'progress', 'end', 'onEnd'],
      [204, 51, 0, 255],
    ]);
    expect([await run.finished, clock.pending]).to.deep.equal([true, 0]);
  });

  it('does not dim a stroke while it fades into itself', async () => {
    const view = await show(LINE);
    view.animator().start();
    clock.step(500);
    expect([view.state, colorAt(view, 50, 50)[3] > 252]).to.deep.equal(['filling', true]);
  });

  it('takes 350 ms, linearly, and skips a fill that is not there', async () => {
    for (const view of [
      await show(LINE, { artwork: 'none' }),
      await show(LINE, { artwork: 'under' }),
      create({ path: 'M0 0H9' }),
    ]) {
      await view.ready;
      const log = record(view);
      view.animator().start();
      clock.step(70);
      expect(view.percentage).to.be.closeTo(0.2, 1e-9);
      clock.step(280);
      expect(log).to.deep.equal(['start', 'end']);
    }
  });

  it('starts from the attributes, anew each time', async () => {
    const view = await show(LINE, { delay: '1s', duration: '2s', easing: 'accelerate' });
    view.animator().duration(5);
    view.animator().start();
    clock.step(2000);
    expect(runs(view, { y: 50 })).to.deep.equal([[0, 25]]);
  });

  it('clamps an easing that overshoots', async () => {
    const view = await show(LINE);
    view.animator().duration(100).interpolator(interpolators.anticipateOvershoot()).start();
    expect([25, 25, 25].map((ms) => (clock.step(ms), view.percentage))).to.deep.equal([0, 0.5, 1]);
  });

  it('refuses bad values', () => {
    const animator = create().animator();
    for (const name of ['delay', 'duration', 'fillDuration', 'iterationDelay']) {
      for (const value of [-1, NaN, Infinity]) expect(() => animator[name](value)).to.throw(RangeError, name);
    }
    for (const name of ['interpolator', 'iterations', 'direction'])
      expect(() => animator[name]('sideways')).to.throw(RangeError, 'sideways');
  });

  it('never starts in the task that asked, even with no time to take', async () => {
    const view = await show(SQUARE);
    const log = record(view);
    view.animator().duration(0).fillDuration(0).start();
    await Promise.resolve();
    expect([log, view.percentage]).to.deep.equal([[], 0]);
    clock.step();
    expect([log, view.state]).to.deep.equal([['start', 'end'], 'finished']);
  });

  it('waits for the source in either order, and then counts its delay', async () => {
    for (const sourceFirst of [true, false]) {
      const [view, url] = [await show(SQUARE), await serve(LINE)];
      const log = record(view);
      if (sourceFirst) view.svg = url;
      view.animator().delay(100).duration(100).start();
      view.svg = url;
      clock.step(5000);
      await view.ready;
      clock.step(99);
      expect(log).to.deep.equal(['load']);
      clock.step(51);
      expect([log, view.percentage]).to.deep.equal([['load', 'start'], 0.5]);
      view.reset();
    }
  });

  for (const [cause, act, percentage] of [
    ['cancel()', (view) => view.playback.cancel(), 0.5],
    ['reset()', (view) => view.reset(), 0],
    ['a new percentage', (view) => (view.percentage = 0.1), 0.1],
    ['a new source', (view) => (view.source = SQUARE), 0.5],
    ['a new run', (view) => view.animator().delay(9000).start(), 0],
    ['removal', (view) => view.remove(), 0.5],
  ]) {
    it(`is cancelled by ${cause}`, async () => {
      const view = await show(LINE);
      const log = record(view, ['start', 'end', 'cancel']);
      const run = view.animator().duration(100).start();
      clock.step(50);
      act(view);
      expect(await run.finished).to.equal(false);
      clock.step(1000);
      run.cancel();
      run.finish();
      expect([log, view.percentage]).to.deep.equal([['start', 'cancel'], percentage]);
    });
  }

  it('goes on when the element is moved', async () => {
    const view = await show(LINE);
    view.animator().duration(100).start();
    clock.step(25);
    mount('<p></p>').append(view);
    await settle();
    clock.step(25);
    expect(runs(view, { y: 50 })).to.deep.equal([[0, 50]]);
  });

  it('finishes from anywhere, with a start and an end', async () => {
    for (const prepare of [() => {}, () => clock.step(10), () => clock.step(200), (view) => (view.source = LINE)]) {
      const view = await show(SQUARE);
      const log = record(view, ['start', 'end', 'cancel']);
      const run = view.animator().delay(100).start();
      prepare(view);
      run.finish();
      expect([await run.finished, log, colorAt(view, 50, 50)[3]]).to.deep.equal([true, ['start', 'end'], 255]);
    }
  });

  it('reports a listener or easing that fails once, and plays on', async () => {
    const errors = reportedErrors();
    const fail = () => expect.fail('on purpose');
    const views = [await show(LINE), await show(LINE), await show(LINE)];
    const playbacks = [
      views[0].animator().listenerStart(fail),
      views[1].animator().interpolator(fail),
      views[2].animator().interpolator(() => 'soon'),
    ].map((a) => a.start());
    for (let i = 0; i < 7; i++) clock.step(100);
    expect(await Promise.all(playbacks.map(({ finished }) => finished))).to.deep.equal([true, true, true]);
    expect(errors).to.have.length(3);
  });

  it('says to call a factory that was passed as an easing', async () => {
    const errors = reportedErrors();
    (await show(LINE)).animator().interpolator(interpolators.bounce).start();
    for (let i = 0; i < 3; i++) clock.step(100);
    expect(errors).to.have.length(1);
    expect(errors[0][0].message).to.include('Call it, as in interpolators.bounce()');
  });

  it('lets an end listener start the next run', async () => {
    const view = await show(LINE, { artwork: 'none' });
    const log = record(view);
    view.addEventListener('end', () => view.animator().start(), { once: true });
    view.animator().start();
    clock.step(350);
    clock.step(350);
    expect(log).to.deep.equal(['start', 'end', 'start', 'end']);
  });
});
