import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

const read = (path) => readFileSync(path, 'utf8');

/** Runs `edit`, and fails the build if a new version of the dependency has left it nothing to do. */
function edited(path, edit) {
  const contents = edit(read(path));
  if (contents === read(path)) throw new Error(`${path} has changed, and is no longer trimmed`);
  return { contents };
}

/**
 * An esbuild plugin that drops what no bundler can tell is unused: methods on a prototype, 24 quadrature tables
 * in one array of which one is read, and white space in CSS. CI runs the test suite on the result.
 */
export const trimDependencies = {
  name: 'trim-dependencies',
  setup(build) {
    // Lit's index also loads its template engine, for the sake of side effects that only templates need.
    build.onLoad({ filter: /node_modules[\\/]lit[\\/]index\.js$/ }, () => ({
      contents: "export * from '@lit/reactive-element';",
    }));

    // A bundle must import on a server too, where Lit's build for browsers finds no class to extend.
    build.onLoad({ filter: /[\\/]reactive-element\.js$/ }, ({ path }) =>
      edited(path, (code) => code.replace('extends HTMLElement', 'extends(globalThis.HTMLElement??Object)')),
    );

    // We need adopted style sheets ourselves, so Lit's way of doing without them can go.
    build.onLoad({ filter: /reactive-element[\\/]css-tag\.js$/ }, ({ path }) =>
      edited(path, (code) => code.replace(/\w+\.ShadowRoot&&.*?CSSStyleSheet\.prototype/, 'true')),
    );

    build.onLoad({ filter: /node_modules[\\/]svgpath[\\/].*\.js$/ }, ({ path }) =>
      edited(path, (code) =>
        code
          .replace(/^SvgPath\.(?!prototype\.(iterate|unarc|unshort) )[\w.]+ = function[^]*?^}/gm, '')
          .replace(/^var \w+ = require\('\.\/(transform_parse|matrix|ellipse)'\)/gm, '')
          // This applies pending transforms, of which there are none.
          .replaceAll('this.__evaluateStack()', '')
          // Path data with a space from outside ASCII takes the lenient way in src/geometry/parse-path.ts.
          .replace(/^function isSpace[^]*?^}/m, 'function isSpace(ch) { return ch === 32 || (ch > 8 && ch < 14); }')
          // We word our own errors.
          .replace(/err = 'SvgPath: .*/g, "err = '!'")
          .replace(/^var (\w+) = require\((.*)\)/gm, 'import $1 from $2')
          .replace(/^module\.exports = require\((.*)\)/m, 'export { default } from $1')
          .replace(/^module\.exports =/m, 'export default'),
      ),
    );

    build.onLoad({ filter: /src[\\/].*styles\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      ...edited(path, (code) =>
        code.replace(/(?<=CSS \*\/ `)[^`]*/g, (css) => transformSync(css, { loader: 'css', minify: true }).code.trim()),
      ),
    }));

    // src/geometry/curve-length.ts only ever asks for the length of one cubic from the origin.
    build.onLoad({ filter: /svg-path-properties\.esm\.js$/ }, () => ({
      contents: `
        import { getCubicArcLength } from '../src/bezier-functions.ts';
        export function svgPathProperties([[, x1, y1, x2, y2, x3, y3]]) {
          this.getTotalLength = () => getCubicArcLength([0, x1, x2, x3], [0, y1, y2, y3], 1);
        }`,
    }));
    build.onLoad({ filter: /svg-path-properties[\\/]src[\\/]bezier-values\.ts$/ }, async ({ path }) => {
      const { code } = transformSync(read(path), { loader: 'ts' });
      const { tValues, cValues, binomialCoefficients } = await import(
        `data:text/javascript,${encodeURIComponent(code)}`
      );
      const round = (_, value) => (typeof value === 'number' ? +value.toFixed(12) : value);
      const used = { tValues: { 20: tValues[20] }, cValues: { 20: cValues[20] }, binomialCoefficients };
      return {
        contents: Object.entries(used)
          .map(([name, value]) => `export const ${name} = ${JSON.stringify(value, round)};`)
          .join(''),
      };
    });
  },
};
