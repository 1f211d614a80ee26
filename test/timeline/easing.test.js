import { expect } from 'chai';
import { parseEasing } from '../../src/time/easing.ts';
import { interpolators } from '../../src/base/interpolators.ts';

describe('interpolators', () => {
  for (const [name, args, t, expected] of [
    ['linear', [], 0.3, 0.3],
    ['accelerate', [], 0.5, 0.25],
    ['accelerate', [2], 0.5, 0.0625],
    ['decelerate', [], 0.5, 0.75],
    ['accelerateDecelerate', [], 1 / 3, 0.25],
    ['anticipate', [], 0.5, -0.125],
    ['overshoot', [], 0.5, 1.125],
    ['overshoot', [3], 0.5, 1.25],
    ['anticipateOvershoot', [], 0.25, -0.125],
    ['anticipateOvershoot', [], 0.75, 1.125],
    ['cycle', [2], 0.125, 1],
    ['bounce', [], 0.54719 / 1.1226, 0.7],
    ['bounce', [], 1, 1.00005],
  ]) {
    it(`${name}(${args}) is ${expected} at ${t}`, () =>
      expect(interpolators[name](...args)(t)).to.be.closeTo(expected, 1e-5));
  }

  for (const [name, points] of [
    ['fastOutSlowIn', '.4,0,.2,1'],
    ['fastOutLinearIn', '.4,0,1,1'],
    ['linearOutSlowIn', '0,0,.2,1'],
  ]) {
    it(`${name} is the browser's cubic-bezier(${points})`, () => {
      const browser = parseEasing(`cubic-bezier(${points})`);
      for (let t = 0; t <= 1; t += 1 / 16) expect(interpolators[name]()(t)).to.be.closeTo(browser(t), 1e-3);
    });
  }
});

describe('an easing', () => {
  it('is named in either spelling, or written as CSS', () => {
    const at = (easing, t) => parseEasing(easing)(t);
    const values = [
      at('Accelerate-Decelerate', 1 / 3),
      at('accelerateDecelerate', 1 / 3),
      at('steps(4)', 0.3),
      at('linear(0, 0.5 80%, 1)', 0.4),
    ];
    for (const value of values) expect(value).to.be.closeTo(0.25, 1e-6);
    expect(at('ease-in-out', 0.5)).to.be.closeTo(0.5, 1e-6);
  });

  it('is nothing else', () => {
    for (const easing of ['toString', 'cubic-bezier(2,0,0,1)', 3, {}]) expect(parseEasing(easing)).to.equal(undefined);
  });
});
