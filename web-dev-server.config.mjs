import { fileURLToPath } from 'node:url';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { build } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** svgpath ships as CommonJS only, which a browser cannot import. */
const svgpathAsModule = {
  name: 'svgpath-as-module',
  async serve({ path }) {
    if (!path.endsWith('/node_modules/svgpath/index.js')) return undefined;
    const { outputFiles } = await build({
      entryPoints: [here('node_modules/svgpath/index.js')],
      bundle: true,
      format: 'esm',
      write: false,
    });
    return outputFiles[0].text;
  },
};

const rootToDemo = (context, next) => (context.path === '/' ? context.redirect('/demo/') : next());

/** The server listens on every interface if it is given `localhost` or `127.0.0.1`, spelled exactly so. */
export const LOOPBACK = 'Localhost';

/** Serves the TypeScript in `src/` to a browser. The test runner shares it. */
export const serveSource = {
  rootDir: here('.'),
  hostname: LOOPBACK,
  nodeResolve: { exportConditions: ['browser', 'production'] },
  plugins: [svgpathAsModule, esbuildPlugin({ ts: true, target: 'es2022', tsconfig: here('tsconfig.json') })],
};

export default { ...serveSource, middleware: [rootToDemo], watch: true };
