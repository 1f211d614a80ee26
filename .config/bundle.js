import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import remapping from '@jridgewell/remapping';
import { build } from 'esbuild';
import { minify as polish } from 'oxc-minify';
import { minify } from 'terser';
import { privateNames } from './private-names.js';
import { trimDependencies } from './trim-dependencies.js';

const { name, version, license, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const fromDependency = (dependency, file) => readFileSync(`node_modules/${dependency}/${file}`, 'utf8');

/** The full licence texts, which the package carries beside the bundles. */
export function thirdPartyLicenses() {
  return Object.keys(dependencies)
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
  return `/*! @license ${[`${name} ${version}: ${license}`, ...notices].join('\n')} */\n`;
}

/** Writes one self-contained module with its source map. Each of the three tools takes off bytes that the others leave. */
export async function bundle(entry, outfile, { shortenNames = false } = {}) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minifySyntax: true,
    legalComments: 'none',
    sourcemap: 'external',
    plugins: [trimDependencies],
    write: false,
  });
  const [map, { text }] = outputFiles;
  const shortened = await minify(text, {
    module: true,
    ecma: 2022,
    compress: {
      passes: 3,
      unsafe: true,
      pure_getters: true,
      unsafe_arrows: true,
      unsafe_methods: true,
      keep_fargs: false,
    },
    mangle: { properties: shortenNames && { regex: new RegExp(`^(${privateNames(entry, text).join('|')})$`) } },
    sourceMap: true,
  });
  const polished = await polish(outfile, shortened.code, {
    module: true,
    sourcemap: true,
    compress: { target: 'es2022' },
  });

  const sourceMap = remapping([polished.map, shortened.map, map.text], () => null);
  const head = banner();
  sourceMap.mappings = ';'.repeat(head.split('\n').length - 1) + sourceMap.mappings;
  writeFileSync(`${outfile}.map`, JSON.stringify(sourceMap));
  writeFileSync(outfile, `${head}${polished.code}\n//# sourceMappingURL=${basename(outfile)}.map\n`);
}
