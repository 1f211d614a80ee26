import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { banner } from './licenses.js';

/**
 * Writes one self-contained module, with its source map, into `folder`. Each module that it loads by `import()` becomes
 * another in `folder/parts`, named after the folder of its source. Parts share no chunk with their entry, which
 * therefore works alone. Gives the names of the packages that are in them.
 */
export async function bundle(entry, folder, outName) {
  const parts = new Map();
  const packages = await buildFile(entry, join(folder, `${outName}.min.js`), linkParts(parts, './parts'));
  for (const [part, source] of parts) {
    packages.push(...(await buildFile(source, join(folder, 'parts', `${part}.min.js`), linkParts(parts, '.'))));
  }
  return packages;
}

/** A plugin that points each `import()` at its part's file, and notes the part's source in `parts`. */
function linkParts(parts, partsUrl) {
  const link = ({ kind, path, resolveDir }) => {
    if (kind !== 'dynamic-import') return undefined;
    const source = resolve(resolveDir, path);
    const part = basename(dirname(source));
    if ((parts.get(part) ?? source) !== source) throw new Error(`Two parts would be named "${part}"`);
    parts.set(part, source);
    return { path: `${partsUrl}/${part}.min.js`, external: true };
  };
  return { name: 'link-parts', setup: ({ onResolve }) => onResolve({ filter: /^\./ }, link) };
}

async function buildFile(entry, outfile, plugin) {
  const options = {
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    legalComments: 'none',
    inject: [fileURLToPath(new URL('server-globals.js', import.meta.url))],
    plugins: [plugin],
  };
  const { metafile } = await build({ ...options, write: false, metafile: true });
  const sources = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const packages = [
    ...new Set(sources.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [])),
  ];
  // The first line has Chromium compile it all while it downloads, and not function by function as a drawing loads.
  await build({ ...options, sourcemap: true, banner: { js: `//# allFunctionsCalledOnLoad\n${banner(packages)}` } });
  return packages;
}
