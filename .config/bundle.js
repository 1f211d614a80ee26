import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const { name, version, license, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const fromDependency = (dependency, file) => readFileSync(`node_modules/${dependency}/${file}`, 'utf8');

/** The full licence texts, which the package carries beside the bundles. */
export function thirdPartyLicenses() {
  const all = new Set(Object.keys(dependencies));
  for (const dependency of all) {
    const own = JSON.parse(fromDependency(dependency, 'package.json')).dependencies ?? {};
    for (const further of Object.keys(own)) if (!further.startsWith('@types/')) all.add(further);
  }
  return [...all]
    .filter((dependency) => existsSync(`node_modules/${dependency}/LICENSE`))
    .map((dependency) => `${dependency}\n\n${fromDependency(dependency, 'LICENSE').trim()}\n`)
    .join('\n---\n\n');
}

function banner() {
  const notices = Object.keys(dependencies).map((dependency) => {
    const text = fromDependency(dependency, 'LICENSE');
    const kind = text.includes('Permission is hereby granted, free')
      ? 'MIT'
      : JSON.parse(fromDependency(dependency, 'package.json')).license;
    return `${dependency}: ${kind}, ${/^Copyright.*/m.exec(text)[0]}`;
  });
  return `/*! @license ${[`${name} ${version}: ${license}`, ...notices].join('\n')} */`;
}

/**
 * Writes one self-contained module, with its source map, into `folder`. Each module that it loads by `import()` becomes
 * another in `folder/parts`, named after the folder of its source. Parts share no chunk with their entry, which
 * therefore works alone.
 */
export async function bundle(entry, folder, outName) {
  const parts = new Map();
  await buildFile(entry, join(folder, `${outName}.min.js`), linkParts(parts, './parts'));
  for (const [part, source] of parts) {
    await buildFile(source, join(folder, 'parts', `${part}.min.js`), linkParts(parts, '.'));
  }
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

function buildFile(entry, outfile, plugin) {
  return build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    sourcemap: true,
    // The first line has Chromium compile it all while it downloads, and not function by function as a drawing loads.
    banner: { js: `//# allFunctionsCalledOnLoad\n${banner()}` },
    legalComments: 'none',
    inject: [fileURLToPath(new URL('server-globals.js', import.meta.url))],
    plugins: [plugin],
  });
}
