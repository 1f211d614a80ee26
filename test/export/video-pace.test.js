import { expect } from 'chai';
import fc from 'fast-check';
import { paceRuns } from '../../src/export/video/pace.ts';
import { timeRun } from '../../src/time/timed-run.ts';

const linear = (time) => time;
const PLAIN = { delay: 0, fillDuration: 0, iterations: 1, iterationDelay: 0, direction: 'normal' };
const part = (spec, paceIsStated = false) => ({
  run: timeRun({ ...PLAIN, easing: linear, fillEasing: linear, ...spec }, 1),
  paceIsStated,
});
const durationsOf = ({ runs }) => runs.map(({ spec }) => spec.duration);

describe('the pace for a sound', () => {
  it('shares the time by length, and leaves a stated pace, a delay and a fade alone', () => {
    const parts = [
      part({ duration: 1000, delay: 300 }),
      part({ duration: 500 }, true),
      part({ duration: 3000, fillDuration: 200 }),
    ];
    const pace = paceRuns(parts, 1000, 10_000);
    expect([durationsOf(pace), pace.waiting]).to.deep.equal([[2000, 500, 6000], 1]);
    expect([pace.runs[0].spec.delay, pace.runs[2].spec.fillDuration]).to.deep.equal([300, 200]);
  });

  it('stretches colouring with the outlines', () => {
    const { spec } = paceRuns([part({ duration: 1000, fillDuration: 500, fillRatio: 0.5 })], 0, 6000).runs[0];
    expect([spec.duration, spec.fillDuration]).to.deep.equal([4000, 2000]);
  });

  it('keeps a quarter of a short sound for the drawing, and shortens pauses only if all is free', () => {
    const [free, mixed] = [false, true].map((stated) =>
      paceRuns([part({ duration: 900 }), part({ duration: 900 }, stated)], 3000, 2000),
    );
    expect([durationsOf(free), free.waiting]).to.deep.equal([[250, 250], 0.5]);
    expect([durationsOf(mixed), mixed.waiting]).to.deep.equal([[500, 900], 1]);
  });

  it('makes any free runs end with the sound', () => {
    const time = (min, max) => fc.integer({ min, max });
    const spec = fc.record({
      duration: time(300, 9000),
      delay: time(0, 2000),
      fillDuration: time(0, 2000),
      fillRatio: fc.constantFrom(undefined, 0.5),
      trail: fc.constantFrom(undefined, 0.3),
      iterations: fc.constantFrom(1, 2, 2.5),
      iterationDelay: fc.constantFrom(0, 400),
    });
    const ends = (specs, pauses, length) => {
      const { runs, waiting } = paceRuns(
        specs.map((each) => part(each)),
        pauses,
        length,
      );
      const whole = runs.reduce((sum, run) => sum + run.spec.delay + run.active, pauses * waiting);
      expect(whole).to.be.closeTo(length, 1e-6);
    };
    const specs = fc.array(spec, { minLength: 1, maxLength: 4 });
    fc.assert(fc.property(specs, time(0, 9000), time(2000, 600_000), ends), { seed: 1 });
  });
});
