/** The mutation test at length: `npm run fuzz -- [COUNT] [FIRST_SEED]`. */
import { setTimeout as sleep } from 'node:timers/promises';
import { startHarness } from '../support/harness.js';

const BATCH = 500;
const HANG_MS = 180_000;
const [count = 50_000, firstSeed = 0] = process.argv.slice(2).map(Number);

const harness = await startHarness();
const total = { edges: 0, geometry: 0, handwriting: 0, refused: 0, faults: 0 };
for (let seed = firstSeed; seed < firstSeed + count; seed += BATCH) {
  const page = await harness.open();
  const run = async (...args) => (await import('/test/support/mutations.js')).tryMutations(...args);
  const hang = sleep(HANG_MS, { faults: [`a seed from ${seed} on hangs`] }, { ref: false });
  const { faults, ...counts } = await Promise.race([
    page.evaluate(run, seed, Math.min(BATCH, firstSeed + count - seed)),
    hang,
  ]);
  for (const fault of faults) console.log(fault);
  for (const [outcome, files] of Object.entries(counts)) total[outcome] += files;
  total.faults += faults.length;
  await page.close();
}
await harness.stop();
console.table(total);
process.exitCode = total.faults ? 1 : 0;
