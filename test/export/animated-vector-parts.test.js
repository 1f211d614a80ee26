import { expect } from 'chai';
import fc from 'fast-check';
import { polygonPath } from '../../src/base/geometry/path-data.ts';
import { cutForFilling, joinContours } from '../../src/base/geometry/track.ts';
import { measureTrack } from '../../src/base/geometry/measure.ts';
import { transformed } from '../../src/export/avd/android.ts';
import { near } from '../../src/export/avd/tiles.ts';
import { asNonzero } from '../../src/export/avd/winding.ts';

const SEEDED = { seed: 30, numRuns: 100 };
const whole = (min, max) => fc.integer({ min, max });
const context = document.createElement('canvas').getContext('2d');

function fills(contours, rule, x, y) {
  context.beginPath();
  cutForFilling(joinContours(contours), context);
  return context.isPointInPath(x, y, rule);
}

describe('the geometry of an AnimatedVectorDrawable', () => {
  it('has groups that do what any matrix does', () => {
    fc.assert(
      fc.property(fc.tuple(...Array(4).fill(whole(-9, 9))), ([a, b, c, d]) => {
        const matrix = new DOMMatrix();
        for (let [group] = transformed({ a, b, c, d, e: 0, f: 0 }, [{}]); group.tag; [group] = group.children) {
          const value = (name, usual) => group.attributes[`android:${name}`] ?? usual;
          matrix.rotateSelf(value('rotation', 0)).scaleSelf(value('scaleX', 1), value('scaleY', 1));
        }
        for (const [name, value] of Object.entries({ a, b, c, d })) expect(matrix[name]).to.be.closeTo(value, 1e-3);
      }),
      SEEDED,
    );
  });

  it('has tiles that fill their box as the whole shape does', () => {
    const polygon = fc.array(fc.tuple(whole(0, 100), whole(0, 100)), { minLength: 3, maxLength: 40, size: 'max' });
    fc.assert(
      fc.property(polygon, whole(0, 80), whole(0, 80), (points, x, y) => {
        const { contours } = measureTrack(polygonPath(points.flat()));
        const kept = near(contours, { x, y, width: 20, height: 20 });
        for (const rule of ['nonzero', 'evenodd'])
          for (const step of [0.371, 7.713, 19.137])
            expect(fills(kept, rule, x + step, y + 19.9 - step)).to.equal(
              fills(contours, rule, x + step, y + 19.9 - step),
            );
      }),
      SEEDED,
    );
  });

  it('has clips whose rings alternate, whichever way they ran', () => {
    fc.assert(
      fc.property(fc.array(fc.boolean(), { minLength: 1, maxLength: 6 }), (ways) => {
        const contours = ways.flatMap((way, i) => {
          const [r, s] = [100 - 10 * i, (way ? 1 : -1) * (100 - 10 * i)];
          return measureTrack(polygonPath([-r, -s, r, -s, r, s, -r, s])).contours;
        });
        const turned = asNonzero([{ contours, fillRule: 'evenodd' }]);
        ways.forEach((_, i) => expect(fills(turned, 'nonzero', 95 - 10 * i, 1)).to.equal(i % 2 === 0));
      }),
      SEEDED,
    );
  });
});
