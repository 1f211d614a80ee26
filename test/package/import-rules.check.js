import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ESLint } from 'eslint';

const eslint = new ESLint({ ruleFilter: ({ ruleId }) => ruleId.startsWith('imports/') });

for (const [filePath, code, expected] of [
  ['src/export/to-blob.ts', "import type { PathView } from '../element/path-view.js';", []],
  ['src/export/to-blob.ts', "import { PathView } from '../element/path-view.js';", ['rooms']],
  ['src/export/to-blob.ts', "import { type PathView } from '../element/path-view.js';", ['rooms']],
  ['src/android/elements/easel.ts', "export * from '../../element/events.js';", ['rooms']],
  ['src/render/pen.ts', "await import('../load/bytes.js');", ['rooms']],
  ['src/element/settings.ts', "import 'lit';", ['rooms']],
  ['src/geometry/matrix.ts', "import type { Track } from './track.js';", ['no-circle']],
]) {
  test(`in ${filePath}, ${code} breaks ${expected[0] ?? 'no rule'}`, async () => {
    const [{ messages }] = await eslint.lintText(code, { filePath });
    assert.deepEqual(
      messages.map(({ ruleId }) => ruleId?.replace('imports/', '')),
      expected,
    );
  });
}
