import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { crc32, inflateRawSync } from 'node:zlib';
import { folderWith } from '../support/command.js';
import { schemaErrors } from '../support/lottie-schema.js';

const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 50">${content}</svg>`;
const LINE = svg('<path id="línea" d="M0 25H100" stroke="#f00"/>');

async function make(folder, call) {
  const { status, stderr } = await folder.run(call);
  assert.deepEqual([status, stderr], [0, '']);
}

/** The texts in a ZIP file by their names, as its directory lists them. */
function unzip(bytes) {
  const files = {};
  for (let at = bytes.readUInt32LE(bytes.length - 6); bytes.readUInt32LE(at) === 0x02014b50;) {
    const [checksum, packed, size, place] = [16, 20, 24, 42].map((offset) => bytes.readUInt32LE(at + offset));
    const length = bytes.readUInt16LE(at + 28);
    const content = inflateRawSync(bytes.subarray(place + 30 + length).subarray(0, packed));
    assert.deepEqual([crc32(content), content.length], [checksum, size]);
    files[bytes.toString('latin1', at + 46, (at += 46 + length))] = content.toString();
  }
  return files;
}

test('.json is Lottie of the given size, rate and time, and .lottie is the same in a ZIP file', async (t) => {
  const folder = folderWith(t, { 'line.svg': LINE });
  const flags = '--width 300 --fps 30 --duration 2s --artwork none --pen hand --camera follow --alt Line';
  await make(folder, `line.svg -o line.json ${flags}`);
  await make(folder, `line.svg --format dotlottie ${flags}`);
  const json = folder.read('line.json');
  const { w, h, fr, op, nm, layers } = JSON.parse(json);
  assert.deepEqual([w, h, fr, op, nm, layers.map((layer) => layer.nm)], [300, 150, 30, 61, 'Line', ['Pen', 'Camera']]);
  assert.deepEqual(schemaErrors(json), []);
  assert.notDeepEqual(schemaErrors(json.replace('"fr":30', '"fr":0')), []);

  const files = unzip(readFileSync(folder.path('line.lottie')));
  assert.equal(files[`animations/${JSON.parse(files['manifest.json']).animations[0].id}.json`], json);
});

test('words become Lottie, and --format still decides what a .json holds', async (t) => {
  const folder = folderWith(t, { 'line.svg': LINE });
  await make(folder, '--write Hi -o hi.json --width 240');
  assert.equal(JSON.parse(folder.read('hi.json')).w, 240);
  assert.deepEqual(schemaErrors(folder.read('hi.json')), []);
  await make(folder, 'line.svg -o steps.json --format plan');
  assert.equal(JSON.parse(folder.read('steps.json')).version, 1);
});

test('it names what becomes an image, what it refuses, a flag without effect and a bad rate', async (t) => {
  const folder = folderWith(t, { 'blur.svg': svg('<circle id="sun" r="20" filter="blur(2px)"/>') });
  const soft = await folder.run('blur.svg --format lottie --padding 4');
  assert.deepEqual([soft.status, soft.stdout.trim()], [0, 'blur.json']);
  assert.match(
    soft.stderr,
    /--padding has no effect on json.*blur.svg: .*no vectors for the filter of <circle id="sun">/s,
  );
  const grainy = await folder.run('blur.svg -o a.lottie --preset sketch');
  assert.deepEqual([grainy.status, /cannot reproduce the brush "pencil"/.test(grainy.stderr)], [1, true]);
  const fast = await folder.run('blur.svg -o a.json --fps 500');
  assert.deepEqual([fast.status, /fps .* 1 to 120/.test(fast.stderr)], [2, true]);
});
