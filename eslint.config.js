import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import imports from './.config/import-rules.js';

const LIT = '@lit/reactive-element';
const CORE = ['geometry', 'drawing', 'svg', 'load', 'timeline', 'render', 'trace', 'scene'];

/** What each room of `src/` may import, besides its own files and the leaves. See docs/architecture.md. */
const ROOMS = {
  geometry: ['svgpath', 'svg-path-properties'],
  drawing: ['geometry'],
  svg: ['geometry', 'drawing'],
  still: ['geometry', 'drawing', 'svg', 'render'],
  load: ['geometry', 'drawing', 'svg', 'still', 'content', 'handwriting', 'outside', 'css-shapes'],
  'css-shapes': ['geometry', 'drawing', 'svg'],
  handwriting: ['geometry', 'drawing', 'svg', 'trace', 'content', 'delaunator'],
  content: ['geometry', 'drawing', 'svg', 'trace', 'svgpath', 'd3-contour'],
  outside: ['geometry', 'drawing', 'svg'],
  timeline: ['geometry', 'drawing'],
  render: ['geometry', 'drawing'],
  trace: ['geometry', 'drawing', 'render'],
  scene: ['geometry', 'drawing', 'timeline', 'render'],
  host: ['geometry', 'drawing', 'timeline', LIT],
  element: [...CORE, 'host', LIT],
  android: [...CORE, 'host', LIT],
  gif: ['geometry', 'omggif'],
  movie: ['mediabunny'],
  export: [...CORE, 'gif', 'movie', 'type element'],
  text: [...CORE, 'host', 'element', LIT],
  frameworks: ['type text', 'type element', 'type android', `type ${LIT}`, 'type react', 'type vue'],
  cli: [...CORE, 'host', 'android', 'export', 'main', 'node', 'playwright-core'],
  main: ['element'],
};

export default defineConfig(
  globalIgnores(['dist/', 'test/output/']),
  js.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['test/**/*.test.js', 'test/support/*.js'], languageOptions: { globals: globals.mocha } },
  { files: ['test/**/*.{ts,tsx}'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { imports },
    rules: {
      'imports/rooms': ['error', ROOMS],
      'imports/no-circle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  {
    files: ['src/geometry/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'DOMMatrix', 'Path2D'] },
  },
  {
    // Frameworks take their types by merging declarations.
    files: ['src/frameworks/**'],
    rules: { '@typescript-eslint/no-namespace': 'off', '@typescript-eslint/no-empty-object-type': 'off' },
  },
);
