import { expect } from 'chai';
import fc from 'fast-check';
import { Path, PathMeasure } from '../../src/base/geometry/index.ts';

const ACCURACY = 0.0005;

function posTan(measure, distance) {
  const [pos, tan] = [
    [0, 0],
    [0, 0],
  ];
  expect(measure.getPosTan(distance, pos, tan)).to.equal(true);
  return [...pos, ...tan];
}

function expectNear(actual, expected, tolerance = 1e-3) {
  expected.forEach((value, i) => expect(actual[i], `item ${i} of ${actual}`).to.be.closeTo(value, tolerance));
}

function lengths(path, forceClosed) {
  const measure = new PathMeasure(path, forceClosed);
  const found = [measure.getLength()];
  while (measure.nextContour()) found.push(measure.getLength());
  return found;
}

const circle = (r) => `M${r} 0A${r} ${r} 0 0 1 ${-r} 0A${r} ${r} 0 0 1 ${r} 0Z`;

describe("PathMeasure on Android's own vectors", () => {
  const A = 'M0 0L0 0L1 0Q1 0 1 0Q1 1 1 2C1 2 1 2 1 2C2 2 3 2 4 2';
  const R = 'M1 2H3V4H1Z';

  for (const [path, forced, expected] of [
    ['M0 0H1V1H0', true, [4]],
    ['M0 0L3 4', false, [5]],
    ['M0 0H1V1H0Z L-1 0', false, [4, 1]],
    [A, false, [6]],
    ['M0 0H1M1 1M2 2H1', false, [1, 1]],
    ['M0 0H100', false, [100]],
    ['M10 10L20 20M30 30', false, [Math.sqrt(200)]],
    ['M10 10L20 20M30 30', true, [Math.sqrt(800)]],
    [R, true, [8]],
    ['M5 5h0M1 1h2', false, [2]],
  ]) {
    it(`measures ${path}${forced ? ', forced closed' : ''}`, () => {
      expect(lengths(path, forced)).to.have.length(expected.length);
      expectNear(lengths(path, forced), expected, 1e-9);
    });
  }

  it('walks past degenerate segments', () => {
    expectNear(posTan(new PathMeasure(A), 0.5), [0.5, 0, 1, 0]);
    expectNear(posTan(new PathMeasure(A), 2.5), [1, 1.5, 0, 1]);
    expectNear(posTan(new PathMeasure(A), 4.5), [2.5, 2, 1, 0]);
  });

  it('starts a second contour after a close, and after the last of several moves', () => {
    for (const [path, expected] of [
      ['M0 0H1V1H0Z L-1 0', [-0.5, 0, -1, 0]],
      ['M0 0H1M1 1M2 2H1', [1.5, 2, -1, 0]],
    ]) {
      const measure = new PathMeasure(path);
      measure.nextContour();
      expectNear(posTan(measure, 0.5), expected);
    }
  });

  it('measures circles', () => {
    for (const r of [100, 10]) {
      const measure = new PathMeasure(circle(r));
      expect(measure.isClosed()).to.equal(true);
      expect(measure.getLength() / (2 * Math.PI * r)).to.be.closeTo(1, ACCURACY);
      expectNear(posTan(measure, measure.getLength() / 4), [0, r, -1, 0]);
    }
  });

  it('answers false and touches nothing with no contour', () => {
    const exhausted = new PathMeasure('M0 0H1');
    exhausted.nextContour();
    for (const measure of [new PathMeasure(), exhausted, new PathMeasure(new Path().lineTo(1, 1).moveTo(NaN, 0))]) {
      const [pos, matrix, dst] = [[7, 7], { a: 7 }, new Path()];
      const answers = [
        measure.getPosTan(0, pos, null),
        measure.getMatrix(0, matrix, 3),
        measure.getSegment(0, 1, dst, true),
      ];
      expect([...answers, measure.isClosed(), measure.nextContour()]).not.to.include(true);
      expect([measure.getLength(), pos, matrix, dst.isEmpty()]).to.deep.equal([0, [7, 7], { a: 7 }, true]);
    }
  });

  it('is closed only explicitly or by force', () => {
    expect([false, true].map((forced) => new PathMeasure('M0 0L5 5', forced).isClosed())).to.deep.equal([false, true]);
  });

  it('clamps distances, refuses NaN, and gives a corner to the incoming segment', () => {
    const measure = new PathMeasure(R);
    expectNear(posTan(measure, -5), [1, 2, 1, 0]);
    expectNear(posTan(measure, 2), [3, 2, 1, 0]);
    expectNear(posTan(measure, Infinity), [1, 2, 0, -1]);
    expect(measure.getPosTan(NaN, [0, 0], null)).to.equal(false);
  });

  it('writes to typed arrays, and throws for short ones', () => {
    const pos = new Float32Array(2);
    new PathMeasure(R).getPosTan(1, pos, null);
    expect([...pos]).to.deep.equal([2, 2]);
    expect(() => new PathMeasure(R).getPosTan(1, [0], null)).to.throw(RangeError);
    expect(() => new PathMeasure(R).getPosTan(1, null, [0])).to.throw(RangeError);
  });

  it('overwrites a matrix with the flagged parts only', () => {
    const { POSITION_MATRIX_FLAG: position, TANGENT_MATRIX_FLAG: tangent } = PathMeasure;
    for (const [flags, expected] of [
      [position, [1, 0, 0, 1, 3, 3]],
      [tangent, [0, 1, -1, 0, 0, 0]],
      [position | tangent, [0, 1, -1, 0, 3, 3]],
    ]) {
      const m = new DOMMatrix('scale(9)');
      new PathMeasure(R).getMatrix(3, m, flags);
      expectNear([m.a, m.b, m.c, m.d, m.e, m.f], expected, 0);
    }
  });

  it('appends segments, never closed or wrapped', () => {
    const cut = (start, stop, move = true) => {
      const dst = new Path();
      return [new PathMeasure(R).getSegment(start, stop, dst, move), dst.toString()];
    };
    expect(cut(-1, 99)).to.deep.equal([true, 'M1 2L3 2L3 4L1 4L1 2']);
    expect(cut(1, 3, false)).to.deep.equal([true, 'M0 0L3 2L3 3']);
    for (const [start, stop] of [
      [8, 0],
      [3, 3],
      [NaN, 3],
      [0, NaN],
      [9, 10],
    ])
      expect(cut(start, stop)).to.deep.equal([false, '']);
  });

  it('cuts into a Path2D, and keeps curves', () => {
    const [path2d, path] = [new Path2D(), new Path()];
    const measure = new PathMeasure('M0 0Q10 0 10 10C10 20 0 20 0 30');
    measure.getSegment(1, 30, path2d, true);
    measure.getSegment(1, 30, path, true);
    const context = document.createElement('canvas').getContext('2d');
    expect([context.isPointInStroke(path2d, 10, 10), context.isPointInStroke(path2d, 0, 30)]).to.deep.equal([
      true,
      false,
    ]);
    expect(path.toString().replace(/[^A-Z]/g, '')).to.equal('MQC');
  });

  it('takes a snapshot of its path', () => {
    const path = new Path('M0 0H5');
    const measure = new PathMeasure(path);
    path.lineTo(50, 0);
    expect(measure.getLength()).to.equal(5);
  });
});

describe('PathMeasure against closed forms', () => {
  for (const [name, path, length] of [
    ['a parabola', 'M0 0Q.5 0 1 1', Math.sqrt(5) / 2 + Math.asinh(2) / 4],
    ['a cusp', 'M0 0C100 100 0 100 100 0', 100 * (2 * Math.SQRT2 - 1)],
    ['a quadratic that doubles back', 'M0 0Q100 0 0 0', 100],
    ['a cubic that doubles back twice', 'M-1 0C5 0-5 0 1 0', 6],
    ['a nearly straight quadratic', 'M0 0Q50.0000001 0 100 0', 100],
  ]) {
    it(`measures ${name} at any scale`, () => {
      for (const scale of [1e-150, 1e-9, 1, 1e9, 1e150]) {
        const scaled = new Path(path).transform({ a: scale, b: 0, c: 0, d: scale, e: 0, f: 0 });
        expect(new PathMeasure(scaled).getLength() / scale / length).to.be.closeTo(1, ACCURACY);
      }
    });
  }

  it('has a unit tangent at a cusp and at a control point that lies on an end', () => {
    expectNear(posTan(new PathMeasure('M0 0C0 0 0 10 0 10'), 0), [0, 0, 0, 1]);
    expectNear(posTan(new PathMeasure('M0 0C0 0 0 10 0 10'), 10), [0, 10, 0, 1]);
    const cusp = new PathMeasure('M0 0C100 100 0 100 100 0');
    const [, , dx, dy] = posTan(cusp, cusp.getLength() / 2);
    expect(Math.hypot(dx, dy)).to.be.closeTo(1, 1e-9);
  });
});

describe('PathMeasure on random curves', () => {
  const options = { seed: 1, numRuns: 300 };
  // A coarse grid makes cusps, loops and coinciding points common.
  const coordinate = fc.oneof(
    fc.integer({ min: -2, max: 2 }),
    fc.integer({ min: -1000, max: 1000 }).map((n) => n / 400),
  );
  const cubics = fc.array(coordinate, { minLength: 6, maxLength: 6 }).filter((numbers) => numbers.some(Boolean));
  const fraction = fc.integer({ min: 1, max: 999 }).map((n) => n / 1000);
  const pathOf = (numbers) => new Path().cubicTo(...numbers);

  /** Points with their distances, by brute force. */
  function polyline([x1, y1, x2, y2, x3, y3]) {
    const points = [[0, 0, 0]];
    for (let i = 1; i <= 5000; i++) {
      const t = i / 5000;
      const at = (a, b, c) => 3 * (1 - t) ** 2 * t * a + 3 * (1 - t) * t * t * b + t ** 3 * c;
      const [x, y, distance] = points.at(-1);
      const next = [at(x1, x2, x3), at(y1, y2, y3)];
      points.push([...next, distance + Math.hypot(next[0] - x, next[1] - y)]);
    }
    return points;
  }

  it('agrees with a fine polyline on length and position', () => {
    const property = fc.property(cubics, fc.integer({ min: 0, max: 5000 }), (numbers, index) => {
      const points = polyline(numbers);
      const length = points.at(-1)[2];
      const measure = new PathMeasure(pathOf(numbers));
      const [x, y] = posTan(measure, points[index][2]);
      expect(measure.getLength() / length).to.be.closeTo(1, ACCURACY);
      expect(Math.hypot(x - points[index][0], y - points[index][1]) / length).to.be.below(ACCURACY);
    });
    fc.assert(property, options);
  });

  it('cuts pieces that add up to the whole', () => {
    const property = fc.property(cubics, cubics, fraction, (first, second, share) => {
      const measure = new PathMeasure(
        pathOf(first)
          .rCubicTo(...second)
          .close(),
      );
      const whole = measure.getLength();
      for (const [from, to] of [
        [0, share],
        [share, 1],
      ]) {
        const piece = new Path();
        measure.getSegment(from * whole, to * whole, piece, true);
        expect(new PathMeasure(piece).getLength() / whole).to.be.closeTo(to - from, ACCURACY);
      }
    });
    fc.assert(property, options);
  });

  it('keeps lengths under rigid motion', () => {
    const property = fc.property(cubics, fraction, coordinate, (numbers, turn, shift) => {
      const moved = pathOf(numbers).transform(new DOMMatrix().translate(shift * 1000, shift).rotate(turn * 360));
      expect(new PathMeasure(moved).getLength() / new PathMeasure(pathOf(numbers)).getLength()).to.be.closeTo(
        1,
        ACCURACY,
      );
    });
    fc.assert(property, options);
  });
});
