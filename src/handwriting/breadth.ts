import type { Patch } from '../content/patches.js';
import { pixelAt, type Raster } from '../trace/raster.js';
import { Region } from '../trace/region.js';

/** As shares of the picture's longer side: ink with a wider circle in it is broad, and so is a blob with a narrower one. */
const BROAD = 0.14;
const BLOB = 0.04;
/** A blob has less area than this many of its widest circle. */
const COMPACT = 3.2;
const PROBES = 200;
const RAYS = Array.from({ length: 12 }, (_, i) => [Math.cos((i * Math.PI) / 6), Math.sin((i * Math.PI) / 6)]);

/** Whether a patch is too broad for a pen to have made it. */
export function isBroad(patch: Patch, raster: Raster): boolean {
  const region = new Region(patch);
  const { width, box } = raster;
  const side = Math.max(box.width, box.height);
  const holds = (x: number, y: number, radius: number): boolean =>
    [1, 0.6, 0.3].every((share) =>
      RAYS.every(([dx, dy]) => region.has(pixelAt(raster, x + dx * radius * share, y + dy * radius * share))),
    );

  let widest = BLOB * side;
  const stride = 2 * Math.ceil(patch.length / 2 / PROBES);
  for (let i = 0; i < patch.length && widest < BROAD * side; i += stride) {
    for (const share of [0.5, 0.25, 0.75]) {
      const [x, y] = [(patch[i] % width) + (patch[i + 1] - patch[i]) * share, patch[i] / width];
      while (holds(x, y, widest * 1.05)) widest *= 1.05;
    }
  }
  return widest >= BROAD * side || (widest > BLOB * side && region.area < COMPACT * Math.PI * widest ** 2);
}
