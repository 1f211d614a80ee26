import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { bundle } from './bundle.js';
import { writeEntryFiles } from './entry-files.js';
import { thirdPartyLicenses } from './licenses.js';
import { createManifest } from './manifest.js';
import { renameVariables } from './rename.js';
import { planFormat } from './plan-format.js';

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
const tsc = fileURLToPath(import.meta.resolve('typescript/bin/tsc'));
for (const project of ['.', 'src/export/cli'])
  execFileSync(process.execPath, [tsc, '-p', project], { stdio: 'inherit' });
writeEntryFiles();

const ENTRIES = {
  'path-view': 'src/index.ts',
  android: 'src/elements/android/index.ts',
  export: 'src/export/index.ts',
  play: 'src/elements/player/index.ts',
  text: 'src/elements/text/index.ts',
  'lib/export/cli/page': 'src/export/cli/page/index.ts',
};
const packages = await bundle(ENTRIES, 'dist');
for (const name of ['path-view', 'play']) await renameVariables(`dist/${name}.min.js`);
// Installed as a dependency, mediabunny would bring 13 MB, and global types that clash with TypeScript's own.
for (const part of ['movie', 'sound']) {
  rmSync(`dist/lib/export/${part}`, { recursive: true });
  mkdirSync(`dist/lib/export/${part}`);
  writeFileSync(`dist/lib/export/${part}/index.js`, `export * from '../../../parts/${part}.min.js';\n`);
}
writeFileSync('dist/custom-elements.json', JSON.stringify(createManifest(), null, 2));
writeFileSync('dist/plan.schema.json', JSON.stringify((await planFormat()).PLAN, null, 2));
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', thirdPartyLicenses(packages));
