import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** What each folder of `src/` may import. See docs/architecture.md. */
const LAYERS = {
  geometry: ['svgpath', 'svg-path-properties'],
  drawing: ['geometry'],
  svg: ['geometry', 'drawing'],
  load: ['geometry', 'drawing', 'svg'],
  timeline: ['geometry', 'drawing'],
  render: ['geometry', 'drawing'],
  element: ['geometry', 'drawing', 'svg', 'load', 'timeline', 'render', '@lit/reactive-element'],
};

const layerRules = Object.entries(LAYERS).map(([folder, allowed]) => ({
  files: [`src/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            // Its own files, the leaves at the top of src/, and what is allowed.
            regex: `^(?!\\./|\\.\\./(?!index)[\\w-]+\\.js$|(\\.\\./)?(${allowed.join('|')})(/|$))`,
            message: `${folder}/ may import only ${allowed.join(', ')}.`,
          },
        ],
      },
    ],
  },
}));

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
    rules: {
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
  layerRules,
  {
    // An entry of its own must not draw in the other, or the registration of <path-view>.
    files: ['src/{android,export}/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: ['**/android/**', '**/export/**', '../index.js', '../../index.js'] },
      ],
    },
  },
);
