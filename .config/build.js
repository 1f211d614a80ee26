import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { bundle, thirdPartyLicenses } from './bundle.js';

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
await bundle('src/index.ts', 'dist/path-view.min.js');
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', thirdPartyLicenses());
