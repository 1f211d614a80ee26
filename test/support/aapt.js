/** Android's own resource compiler, from Debian's `aapt` and `android-framework-res`. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const FRAMEWORK = process.env.ANDROID_JAR ?? '/usr/share/android-framework-res/framework-res.apk';
const MANIFEST = '<manifest package="example.drawables"/>';
const STEPS = [
  ['compile', '--dir', 'res', '-o', 'res.zip'],
  ['link', '-I', FRAMEWORK, '--manifest', 'AndroidManifest.xml', '--min-sdk-version', '24', '-o', 'app.apk', 'res.zip'],
];

/** Builds an app of one drawable, and gives the first thing that `aapt2` says, if any. It exits with 0 on some errors. */
export function complaintAbout(xml) {
  const cwd = mkdtempSync(join(tmpdir(), 'path-view-aapt-'));
  try {
    mkdirSync(join(cwd, 'res/drawable'), { recursive: true });
    writeFileSync(join(cwd, 'res/drawable/drawing.xml'), xml);
    writeFileSync(join(cwd, 'AndroidManifest.xml'), MANIFEST);
    for (const step of STEPS) {
      const { error, status, stdout, stderr } = spawnSync('aapt2', step, { cwd, encoding: 'utf8' });
      if (error?.code === 'ENOENT')
        throw new Error("There is no aapt2. Install Debian's aapt and android-framework-res");
      const said = (stdout + stderr).trim().split('\n')[0];
      if (said || status !== 0) return `aapt2 ${step[0]}: ${said || `it exited with ${status}`}`;
    }
    return undefined;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
