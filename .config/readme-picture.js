/** Writes the README's pictures, with our own export. */
import { writeFileSync } from 'node:fs';
import { startHarness } from '../test/support/harness.js';

const LOOP = { iterations: Infinity, iterationDelay: 3000 };
const FONT = '/node_modules/@fontsource/pacifico/files/pacifico-latin-400-normal.woff2';

const PICTURES = {
  lighthouse: [
    'path-view',
    {
      ...LOOP,
      svg: '/demo/art/lighthouse.svg',
      style: 'width: 400px',
      sequence: 'natural',
      speed: 1.3,
      fillDuration: 700,
    },
  ],
  handwriting: [
    'path-text',
    { ...LOOP, textContent: 'Hello, world', style: 'font: 64px/1.2 Pacifico; color: #e5484d', duration: 3500 },
  ],
};

const harness = await startHarness();
try {
  const page = await harness.open();
  await page.addStyleTag({ content: `@font-face { font-family: Pacifico; src: url(${FONT}) }` });
  for (const [name, [tag, settings]] of Object.entries(PICTURES)) {
    const markup = await page.evaluate(
      async (tagName, properties) => {
        const entries = ['/src/export/index.ts', '/src/index.ts', '/src/elements/text/index.ts'];
        const [{ toAnimatedSvg }] = await Promise.all(entries.map((entry) => import(entry)));
        const view = document.body.appendChild(Object.assign(document.createElement(tagName), properties));
        await view.ready;
        return toAnimatedSvg(view);
      },
      tag,
      settings,
    );
    writeFileSync(`docs/${name}.svg`, markup);
  }
} finally {
  await harness.stop();
}
