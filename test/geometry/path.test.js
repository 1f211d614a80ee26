import { expect } from 'chai';
import fc from 'fast-check';
import { PathViewError } from '../../src/base/error.ts';
import { Path, PathMeasure } from '../../src/base/geometry/index.ts';
import { parsePath } from '../../src/base/geometry/parse-path.ts';
import { countSegments } from '../../src/base/geometry/path-grammar.ts';

describe('Path', () => {
  it('builds absolute data from absolute and relative steps', () => {
    const path = new Path()
      .moveTo(1, 1)
      .rLineTo(2, 0)
      .rQuadTo(1, 0, 1, 1)
      .rCubicTo(0, 1, 1, 1, 1, 2)
      .rMoveTo(1, 1)
      .lineTo(0, 0);
    expect(`${path}`).to.equal('M1 1L3 1Q4 1 4 2C4 3 5 3 5 4M6 5L0 0');
  });

  it('starts at the origin, and goes on from the start of a closed contour', () => {
    expect(`${new Path().rLineTo(1, 2)}`).to.equal('M0 0L1 2');
    expect(`${new Path('M5 5h2q1 1 2 2').close().close().rLineTo(1, 0).close().rLineTo(0, 1)}`).to.equal(
      'M5 5L7 5Q8 6 9 7ZL6 5ZL5 6',
    );
  });

  it('is empty when new or reset, and a copy is its own', () => {
    const path = new Path('M0 0H1');
    const copy = new Path(path);
    expect([new Path().isEmpty(), path.isEmpty(), path.reset().isEmpty(), copy.isEmpty()]).to.deep.equal([
      true,
      false,
      true,
      false,
    ]);
  });

  it('transforms arcs as curves', () => {
    const { width, height } = new Path('M10 0A10 10 0 0 1 -10 0A10 10 0 0 1 10 0')
      .transform(new DOMMatrix().skewX(45))
      .computeBounds();
    expect(width).to.be.closeTo(20 * Math.SQRT2, 0.01);
    expect(height).to.be.closeTo(20, 0.01);
  });

  it('has bounds round the curve, not its control points', () => {
    expect(new Path('M0 0Q5 10 10 0').computeBounds()).to.deep.equal({ x: 0, y: 0, width: 10, height: 5 });
    expect(new Path('M0 0C0 -8 10 -8 10 0').computeBounds()).to.deep.equal({ x: 0, y: -6, width: 10, height: 6 });
  });

  for (const [data, position] of [
    ['M0 0L5 x', 7],
    ['L1 1', 0],
    ['M0 0L5', 6],
    ['M0 0R1 1 2 2', 4],
    ['M0 0h1e999', 5],
    ['M0 0Z1', 5],
    ['M. 0', 1],
  ]) {
    it(`names the position of the fault in ${data}`, () => {
      expect(() => new Path(data))
        .to.throw(PathViewError, `position ${position} `)
        .with.property('code', 'malformed');
    });
  }
});

describe('path data', () => {
  it('takes the spellings that browsers take', () => {
    expect(`${new Path('M007 1,L+2-.5.5 1e1')}`).to.equal('M7 1L2 -0.5L0.5 10');
    expect(`${new Path('M00 0a1 1 0 011 1')}`).to.equal(`${new Path('M0 0a1 1 0 0 1 1 1')}`);
  });

  it('reads a very long run of arguments', () => {
    expect(new PathMeasure(`m0 0${' 1 0'.repeat(100_000)}`).getLength()).to.equal(100_000);
  });

  const number = fc.integer({ min: -99, max: 99 }).map((n) => n / 2);
  const segment = fc.constantFrom(...'mlhvcsqtzMLHVCSQTZaA').chain((command) => {
    if (/a/i.test(command))
      return fc.tuple(number, number, number).map(([r, x, y]) => `${command}${Math.abs(r) + 1} 9 30 0 1 ${x} ${y}`);
    const length = { h: 1, v: 1, c: 6, s: 4, q: 4, z: 0 }[command.toLowerCase()] ?? 2;
    return fc.array(number, { minLength: length, maxLength: length }).map((numbers) => command + numbers.join(' '));
  });
  const segments = fc.array(segment, { maxLength: 8 });

  it("has the browser's length, also for the valid beginning of faulty data", () => {
    const property = fc.property(segments, fc.constantFrom('', 'L1', ' x', 'c1 2 3'), (parts, junk) => {
      const data = `M1 1${parts.join('')}${junk}`;
      const element = document.createElementNS('http://www.w3.org/2000/svg', 'path');
      // Engines measure small curves coarsely, so they get a large copy.
      element.setAttribute(
        'd',
        `M1 1${parts.join('')}`
          .replace(/(a[\d.]+ )9 30 0 1/gi, '$19 R')
          .replace(/-?[\d.]+/g, (n) => n * 100)
          .replaceAll('R', '30 0 1'),
      );
      const parsed = parsePath(data);
      const measure = new PathMeasure(parsed);
      let length = measure.getLength();
      while (measure.nextContour()) length += measure.getLength();
      expect(length).to.be.closeTo(element.getTotalLength() / 100, length / 200 + 0.05);
      expect(!!parsed.fault).to.equal(!!junk);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  it('survives being written and read again', () => {
    const property = fc.property(segments, (parts) => {
      const text = `${new Path(`M1 1${parts.join('')}`)}`;
      expect(`${new Path(text)}`).to.equal(text);
    });
    fc.assert(property, { seed: 3 });
  });

  it('counts segments without parsing', () => {
    const property = fc.property(segments, (parts) => {
      expect(countSegments(`M1e2 .5${parts.join('')}`)).to.be.closeTo(parts.length + 1, 1e-9);
    });
    fc.assert(property, { seed: 4 });
  });
});
