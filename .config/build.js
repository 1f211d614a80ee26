import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { bundle, thirdPartyLicenses } from './bundle.js';
import { createManifest } from './manifest.js';

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
execFileSync(process.execPath, [fileURLToPath(import.meta.resolve('typescript/bin/tsc'))], { stdio: 'inherit' });
await bundle('src/index.ts', 'dist', 'path-view');
for (const name of ['android', 'export', 'text']) await bundle(`src/${name}/index.ts`, 'dist', name);
writeFileSync('dist/custom-elements.json', JSON.stringify(createManifest(), null, 2));
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', thirdPartyLicenses());
