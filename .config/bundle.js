import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { banner } from './licenses.js';
import { borrowing, lendingEntry, loanFor } from './loans.js';

const OPTIONS = {
  bundle: true,
  format: 'esm',
  target: 'es2022',
  minify: true,
  legalComments: 'none',
  inject: [fileURLToPath(new URL('server-globals.js', import.meta.url))],
};

/**
 * Writes each of `entries` as a self-contained module, with its source map, into `folder`. Each module that one loads by
 * `import()` becomes a part in `folder/parts`, named after the folder of its source. A part borrows the code that all its
 * callers have. Gives the names of the packages that are in all those files.
 */
export async function bundle(entries, folder) {
  const sources = new Map();
  const files = [];
  for (const [name, entry] of Object.entries(entries)) {
    const options = {
      entryPoints: [entry],
      outfile: join(folder, `${name}.min.js`),
      plugins: [linkParts(sources, './parts')],
    };
    files.push({ entry, options, ...(await tryOut(options)) });
  }

  const packages = [];
  const loans = new Map();
  for (const [part, source] of sources) {
    const options = { entryPoints: [source], outfile: join(folder, 'parts', `${part}.min.js`) };
    const plugins = [linkParts(sources, '.')];
    const { modules, parts } = await tryOut({ ...options, plugins });
    const callers = files.filter((file) => file.parts.includes(part));
    files.push({ modules: [], parts });
    const shared = modules.filter((module) => callers.every((caller) => caller.modules.includes(module)));
    const loan = await loanFor(part, shared, (plugin) => tryOut({ ...options, plugins: [...plugins, plugin] }));
    loans.set(part, loan);
    packages.push(...(await write({ ...options, plugins: [...plugins, borrowing(loan)] })));
  }
  for (const { entry, options, parts } of files.filter((file) => file.entry)) {
    const stdin = lendingEntry(
      resolve(entry),
      parts.map((part) => loans.get(part)),
    );
    packages.push(...(await write({ ...options, entryPoints: undefined, stdin })));
  }
  return packages;
}

/** A plugin that points each `import()` at its part's file, and notes the part's source in `sources`. */
function linkParts(sources, partsUrl) {
  const link = ({ kind, path, resolveDir }) => {
    if (kind !== 'dynamic-import') return undefined;
    const source = resolve(resolveDir, path);
    const part = basename(dirname(source));
    if ((sources.get(part) ?? source) !== source) throw new Error(`Two parts would be named "${part}"`);
    sources.set(part, source);
    return { path: `${partsUrl}/${part}.min.js`, external: true };
  };
  return { name: 'link-parts', setup: ({ onResolve }) => onResolve({ filter: /^\./ }, link) };
}

/** Builds in memory. Gives the code, the modules that are in it, and the parts that it loads. */
async function tryOut(options) {
  const { metafile, outputFiles } = await build({ ...OPTIONS, ...options, write: false, metafile: true });
  const [{ inputs, imports }] = Object.values(metafile.outputs);
  return {
    code: outputFiles[0].text,
    modules: Object.keys(inputs).flatMap((path) => (inputs[path].bytesInOutput ? resolve(path) : [])),
    parts: [...new Set(imports.map(({ path }) => basename(path, '.min.js')))],
  };
}

async function write(options) {
  const { modules } = await tryOut(options);
  const names = modules.flatMap(
    (path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path.replaceAll('\\', '/'))?.[1] ?? [],
  );
  const packages = [...new Set(names)];
  // The first line has Chromium compile it all while it downloads, and not function by function as a drawing loads.
  await build({
    ...OPTIONS,
    ...options,
    sourcemap: true,
    banner: { js: `//# allFunctionsCalledOnLoad\n${banner(packages)}` },
  });
  return packages;
}
