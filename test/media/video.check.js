/** Has ffmpeg decode what the built `toVideo` makes. */
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { colorAt, decode, meanError, probe, streamsOf } from '../support/ffmpeg.js';
import { startHarness } from '../support/harness.js';

const harness = await startHarness();
harness.publish('dist', '/dist');
const page = await harness.open();
const scratch = mkdtempSync(join(tmpdir(), 'path-view-'));
after(async () => {
  await harness.stop();
  rmSync(scratch, { recursive: true });
});

const art = (name) => readFileSync(`demo/art/${name}.svg`, 'utf8');
const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${content}</svg>`;
const SQUARE = svg('<rect x="20" y="20" width="60" height="60" fill="#e5484d"/>');
const CODECS = { mp4: 'h264', webm: 'vp9', gif: 'gif' };
let files = 0;

function show(properties, tag = 'path-view') {
  return page.evaluate(
    async (given, name) => {
      await Promise.all([import('/dist/path-view.min.js'), import('/dist/text.min.js')]);
      document.body.replaceChildren((globalThis.view = Object.assign(document.createElement(name), given)));
      await globalThis.view.ready;
    },
    properties,
    tag,
  );
}

/** Runs an export on the element, and gives the path of its file. */
async function save(name, options) {
  const [type, base64] = await page.evaluate(
    async (exporter, given) => {
      const blob = await (await import('/dist/export.min.js'))[exporter](globalThis.view, given);
      const { target } = await new Promise((onload) => Object.assign(new FileReader(), { onload }).readAsDataURL(blob));
      return [blob.type, target.result.split(',')[1]];
    },
    name,
    options,
  );
  const path = join(scratch, `${files++}.${type.split('/')[1]}`);
  writeFileSync(path, base64, 'base64');
  return path;
}

const still = async (options) => decode(await save('toBlob', { background: 'white', ...options }))[0];

/** A frame must be close to its own moment, and closer than to the moments a tenth before and after. */
async function assertMoment(frame, percentage, options, most) {
  const errorTo = async (moment) => meanError(await still({ ...options, percentage: moment }), frame);
  const error = await errorTo(percentage);
  assert.ok(error < most, `at ${percentage} the error is ${error}`);
  for (const other of [percentage - 0.1, percentage + 0.1].filter((moment) => moment >= 0 && moment <= 1)) {
    assert.ok(error < (await errorTo(other)), `the frame for ${percentage} is more like ${other}`);
  }
}

for (const [format, codec] of Object.entries(CODECS)) {
  describe(format, () => {
    test('has the size, the length and the frames that its defaults give', async () => {
      await show({ source: SQUARE, style: 'width:160px;height:120px', delay: 200, duration: 1000, fillDuration: 400 });
      const { seconds, ...rest } = probe(await save('toVideo', format === 'mp4' ? {} : { format }));
      // A GIF has one frame for all of the delay, and one for all of the hold.
      assert.deepEqual(rest, { codec, width: 160, height: 120, frames: format === 'gif' ? 1 + 1.4 * 25 : 2.6 * 30 });
      assert.ok(Math.abs(seconds - 2.6) < 0.011, `${seconds} seconds`);
    });

    for (const [name, settings] of Object.entries({
      'the edges of a logo': { source: art('lighthouse') },
      geometry: { source: art('badge'), trace: 'geometry' },
      handwriting: { source: art('hello'), trace: 'handwriting' },
      'the labels of a diagram': { source: art('diagram'), sequence: 'one-by-one' },
    })) {
      test(`has toBlob's frames of ${name}`, async () => {
        await show({ ...settings, duration: 1000, fillDuration: 0 });
        const frames = decode(await save('toVideo', { format, width: 480, fps: 10, hold: 0 }));
        assert.equal(frames.length, 11);
        for (const i of [3, 7]) await assertMoment(frames[i], i / 10, { width: 480 }, 1);
        assert.ok(meanError(await still({ width: 480, percentage: 1 }), frames[10]) < 1.5);
      });
    }

    test('has the frames of a <path-text>', async () => {
      await show({ textContent: 'Hello', style: 'font:80px sans-serif', duration: 1000 }, 'path-text');
      const frames = decode(await save('toVideo', { format, fps: 10 }));
      await assertMoment(frames[5], 0.5, {}, 1);
    });

    test('keeps its colours', async () => {
      await show({ source: SQUARE });
      const last = decode(
        await save('toVideo', { format, width: 1280, height: 720, background: '#1b4d8f', fps: 5 }),
      ).at(-1);
      const found = [...colorAt(last, 640, 360), ...colorAt(last, 20, 20)];
      const wanted = [0xe5, 0x48, 0x4d, 255, 0x1b, 0x4d, 0x8f, 255];
      assert.ok(
        wanted.every((value, i) => Math.abs(value - found[i]) <= (format === 'gif' ? 0 : 4)),
        `${found}`,
      );
    });

    for (const [width, height] of [
      [333, 201],
      [25, 24],
      [24, 14],
      [1, 1],
    ]) {
      test(`can be ${width} by ${height}`, async () => {
        await show({ source: SQUARE });
        const last = decode(await save('toVideo', { format, width, height })).at(-1);
        // H.264 has no picture smaller than one of its blocks.
        const sideOf = (side) => (format === 'mp4' ? Math.max(side + (side % 2), 16) : side);
        assert.deepEqual([last.width, last.height], [width, height].map(sideOf));
        if (width > 20)
          assert.ok(meanError(await still({ width, height, percentage: 1 }), last) < (width > 100 ? 1.5 : 5));
      });
    }

    test('of an endless run is one cycle', async () => {
      await show({ source: SQUARE, trail: 0.25, iterations: 'infinite', duration: 1000, pathWidth: 6, delay: 700 });
      const file = await save('toVideo', { format, fps: 20, width: 200, height: 200 });
      const frames = decode(file);
      assert.deepEqual([frames.length, probe(file).seconds], [20, 1]);
      const steps = frames.map((frame, i) => meanError(frame, frames[(i + 1) % 20]));
      assert.ok(Math.max(...steps) < 1.5 * Math.min(...steps), `the join is a step like any other: ${steps}`);
    });

    if (format !== 'gif') {
      // Players guess at the matrix by the size, and so do some encoders.
      for (const width of [320, 1280]) {
        test(`is limited BT.709 at ${width} px, whether a player reads its tags or not`, async () => {
          const colors = ['f0f0f0', '101010', 'ff0000', '00ff00', '0000ff', 'ffff00', '000000', 'ffffff'];
          const bars = colors.map((color, i) => `<rect x="${12.5 * i}" width="12.5" height="100" fill="#${color}"/>`);
          await show({ source: svg(bars.join('')), preserveAspectRatio: 'none', duration: 100, fillDuration: 0 });
          const file = await save('toVideo', { format, width, height: (width * 9) / 16, fps: 5 });
          const [{ color_range, color_space, color_primaries, color_transfer }] = streamsOf(file);
          assert.deepEqual(
            [color_range, color_space, color_primaries, color_transfer],
            ['tv', 'bt709', 'bt709', 'bt709'],
          );
          const untagged = 'setparams=range=unknown:colorspace=unknown,scale=in_range=tv:in_color_matrix=bt709';
          for (const last of [decode(file).at(-1), decode(file, '-vf', untagged).at(-1)]) {
            for (const [i, color] of colors.entries()) {
              const found = colorAt(last, ((i + 0.5) * width) / 8, 90);
              const isNear = Buffer.from(color, 'hex').every((value, k) => Math.abs(value - found[k]) <= 3);
              assert.ok(isNear, `#${color} is ${found}`);
            }
          }
        });
      }
    }

    if (format === 'mp4') return;

    test('can be transparent, also where ink leaves', async () => {
      await show({ source: SQUARE, duration: 1000, fillDuration: 0, pathWidth: 4, direction: 'reverse' });
      const options = { width: 201, height: 201, background: 'transparent' };
      const frames = decode(await save('toVideo', { ...options, format, fps: 10, hold: 0 }));
      assert.ok(colorAt(frames[0], 100, 100)[3] > 250 && colorAt(frames[0], 5, 5)[3] < 5);
      const red = colorAt(frames[0], 100, 100);
      assert.ok(
        [0xe5, 0x48, 0x4d].every((value, i) => Math.abs(value - red[i]) <= 3),
        `${red}`,
      );
      await assertMoment(frames[4], 0.6, options, 1);
      assert.ok(meanError(await still({ ...options, percentage: 0 }), frames[10]) < 0.2);
    });
  });
}

test("an mp4's padding is background, also where an outline spills", async () => {
  await show({ source: svg('<path d="M0 100H100" stroke="#000"/>'), artwork: 'none', pathWidth: 16 });
  const last = decode(await save('toVideo', { width: 8, height: 8 })).at(-1);
  assert.ok(colorAt(last, 4, 4)[0] < 40 && colorAt(last, 4, 12)[0] > 215);
});

test('a browser without H.264 is told to use webm', async (t) => {
  const other = await harness.open();
  t.after(() => other.close());
  const [name, message] = await other.evaluate(async (source) => {
    const { isConfigSupported } = VideoEncoder;
    VideoEncoder.isConfigSupported = (config) =>
      config.codec.startsWith('avc') ? Promise.resolve({ supported: false }) : isConfigSupported(config);
    const [{ PathView }, { toVideo }] = await Promise.all([
      import('/dist/path-view.min.js'),
      import('/dist/export.min.js'),
    ]);
    const view = Object.assign(new PathView(), { source });
    await view.ready;
    return toVideo(view).catch((error) => [error.name, error.message]);
  }, SQUARE);
  assert.equal(name, 'NotSupportedError');
  assert.match(message, /cannot encode mp4.*Use webm or gif/);
});
