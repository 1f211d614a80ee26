/** What `--write` makes. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { folderWith } from '../support/command.js';
import { colorAt, decode, probe } from '../support/ffmpeg.js';
import { startHarness } from '../support/harness.js';

const harness = await startHarness();
after(() => harness.stop());

const fontOf = (name, subset, type) =>
  readFileSync(`node_modules/@fontsource/${name}/files/${name}-${subset}-400-normal.${type}`);
const FONTS = {
  'latin.woff2': fontOf('pacifico', 'latin', 'woff2'),
  'arabic.woff': fontOf('noto-naskh-arabic', 'arabic', 'woff'),
};

/** Gives what it has printed, and the frames of the file. */
async function write(folder, words, flags) {
  const { status, stdout, stderr } = await folder.run(['--write', words, ...flags.split(' ')]);
  assert.equal(status, 0, stderr);
  const file = folder.path(stdout.trim());
  return { stderr, file, frames: /\.(png|gif)$/.test(file) ? decode(file) : [] };
}

/** The box round the pixels that differ from the corner's, in the rows from `top` to `bottom`. */
function inkOf(frame, top = 0, bottom = frame.height) {
  const paper = colorAt(frame, 0, 0);
  const ink = { left: Infinity, right: 0, top: Infinity, bottom: 0 };
  for (let y = Math.round(top); y < bottom; y++) {
    for (let x = 0; x < frame.width; x++) {
      if (colorAt(frame, x, y).every((value, i) => Math.abs(value - paper[i]) < 100)) continue;
      [ink.left, ink.right] = [Math.min(ink.left, x), Math.max(ink.right, x + 1)];
      [ink.top, ink.bottom] = [Math.min(ink.top, y), y + 1];
    }
  }
  return ink;
}

test('each line is as wide as the browser sets it in that font, and markup stays text', async (t) => {
  const lines = ['a <b>&amp; "c"', 'd\\n'];
  const page = await harness.open();
  t.after(() => page.close());
  const widths = await page.evaluate(
    async (bytes, texts) => {
      document.fonts.add(await new FontFace('given', Uint8Array.from(bytes)).load());
      const context = Object.assign(new OffscreenCanvas(1, 1).getContext('2d'), { font: '96px given' });
      context.textRendering = 'geometricPrecision';
      return texts
        .map((text) => context.measureText(text))
        .map((m) => m.actualBoundingBoxLeft + m.actualBoundingBoxRight);
    },
    [...FONTS['latin.woff2']],
    lines,
  );
  const folder = folderWith(t, FONTS);
  const { stderr, frames } = await write(folder, 'a <b>&amp; "c"\\nd\\\\n', '--font-file latin.woff2 -o a.png');
  const [frame] = frames;
  assert.equal(stderr, '');
  for (const [i, width] of widths.entries()) {
    const { left, right } = inkOf(frame, (i * frame.height) / 2, ((i + 1) * frame.height) / 2);
    assert.ok(Math.abs(right - left - width) < 5, `${lines[i]} is ${right - left} px wide, not ${width}`);
  }
  const { left, right, top, bottom } = inkOf(frame);
  assert.ok(Math.min(left, top, frame.width - right, frame.height - bottom) > 40);
});

test('the pen starts where a reader does, at a pace to read along, in ink that shows', async (t) => {
  const folder = folderWith(t, FONTS);
  for (const [words, font, start, end] of [
    ['Thank you', 'latin.woff2', 'left', 'right'],
    ['شكرا جزيلا', 'arabic.woff', 'right', 'left'],
  ]) {
    const { file, frames } = await write(folder, words, `--font-file ${font} -o a.gif --fps 5 --background navy`);
    const [early, whole] = [frames[4], frames.at(-1)].map((frame) => inkOf(frame));
    assert.ok(Math.abs(early[start] - whole[start]) < 3, words);
    assert.ok(Math.abs(early[end] - whole[end]) > (whole.right - whole.left) / 3, words);
    assert.ok(probe(file).seconds > 3 && probe(file).seconds < 4.5, `${probe(file).seconds} s`);
  }
});

test('it names the characters that the font lacks, and those that all fonts do', async (t) => {
  const { stderr } = await write(folderWith(t, FONTS), 'é Жж \u{378}', '--font-file latin.woff2 -o a.png');
  assert.match(stderr, /warning: latin.woff2 has no Ж ж, so another font/);
  assert.match(stderr, /warning: No font here has \u{378},/u);
});

test('it takes a font of the machine, and writes an animated SVG and canvas code', async (t) => {
  const folder = folderWith(t, FONTS);
  const widthOf = async (words) => (await write(folder, words, '--font-family monospace -o a.png')).frames[0].width;
  assert.equal(await widthOf('iii'), await widthOf('mmm'));
  await write(folder, 'a<b', '--font-file latin.woff2 -o a.svg');
  assert.match(folder.read('a.svg'), /<title>a&#60;b<\/title>.*@keyframes/s);
  await write(folder, 'Ada', '-o a.js');
  assert.match(folder.read('a.js'), /fillText\(.Ada/);
});

test('words that cannot be written give no blank file', async (t) => {
  const folder = folderWith(t);
  const { status, stderr } = await folder.run(['--write', 'word '.repeat(201), '-o', 'a.png']);
  assert.match(stderr, /over 1000 characters/);
  assert.deepEqual([status, folder.list()], [1, []]);
});
