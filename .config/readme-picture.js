/** Writes the README's picture, with our own export. */
import { writeFileSync } from 'node:fs';
import { startHarness } from '../test/support/harness.js';

const SETTINGS = {
  svg: '/demo/art/lighthouse.svg',
  style: 'width: 400px',
  sequence: 'stagger',
  easing: 'ease-in-out',
  duration: 2500,
  fillDuration: 700,
  iterations: Infinity,
  iterationDelay: 3000,
};

const harness = await startHarness();
try {
  const page = await harness.open();
  const markup = await page.evaluate(async (settings) => {
    const [, { toAnimatedSvg }] = await Promise.all([import('/src/index.ts'), import('/src/export/index.ts')]);
    const view = document.body.appendChild(Object.assign(document.createElement('path-view'), settings));
    await view.ready;
    return toAnimatedSvg(view);
  }, SETTINGS);
  writeFileSync('docs/lighthouse.svg', markup);
} finally {
  await harness.stop();
}
