/** Has ffmpeg make sounds, and listen to the videos that the built `toVideo` puts them in. */
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { after, describe, test } from 'node:test';
import { colorAt, decode, listen, probe, streamsOf, writeSound } from '../support/ffmpeg.js';
import { startHarness } from '../support/harness.js';

const harness = await startHarness();
harness.publish('dist', '/dist');
const page = await harness.open();
const scratch = mkdtempSync(join(tmpdir(), 'path-view-'));
after(async () => {
  await harness.stop();
  rmSync(scratch, { recursive: true });
});

const LINE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 160 90"><path d="M0 45H160" stroke="#000"/></svg>`;
const BEEPS = [0.5, 2.5];
const TONE = `0.8*sin(2*PI*1000*t)*(${BEEPS.map((start) => `between(t,${start},${start + 0.2})`).join('+')})`;
const sound = (name, seconds, ...options) => writeSound(join(scratch, name), TONE, seconds, ...options);
const hasAac = await page.evaluate(async () => {
  const config = { codec: 'mp4a.40.2', sampleRate: 48_000, numberOfChannels: 1, bitrate: 96_000 };
  return (await AudioEncoder.isConfigSupported(config)).supported;
});

/** Films a line for each of `scenes`, which are an element's properties. One that is not in a list is filmed alone. */
async function film(scenes, audio, options) {
  harness.files.set('/sound', { body: readFileSync(audio) });
  const given = { format: 'mp4', width: 160, height: 90, padding: 0, fps: 10, ...options };
  const bytes = await page.evaluate(
    async (source, settings, name, rest) => {
      const [{ PathView }, { toVideo }] = await Promise.all([
        import('/dist/path-view.min.js'),
        import('/dist/export.min.js'),
      ]);
      const views = [settings]
        .flat()
        .map((own) => Object.assign(new PathView(), { source, artwork: 'none', pathWidth: 8, ...own }));
      await Promise.all(views.map((view) => view.ready));
      const file = new File([await (await fetch('/sound')).blob()], name);
      const blob = await toVideo(Array.isArray(settings) ? views : views[0], { ...rest, audio: file });
      return [...new Uint8Array(await blob.arrayBuffer())];
    },
    LINE,
    scenes,
    basename(audio),
    given,
  );
  const path = join(scratch, `film.${given.format}`);
  writeFileSync(path, Uint8Array.from(bytes));
  return path;
}

/** How much of the line each frame shows, from 0 to 1. */
const drawnIn = (file) =>
  decode(file).map(
    (frame) => Array.from({ length: 160 }, (_, x) => colorAt(frame, x, 45)[0]).filter((red) => red < 128).length / 160,
  );

function assertNear(found, wanted, most) {
  assert.ok(
    wanted.every((value, i) => Math.abs(found[i] - value) <= most),
    `${found} is not ${wanted}`,
  );
}

for (const format of ['mp4', 'webm']) {
  describe(`the sound of ${format}`, () => {
    for (const [name, codec, ...options] of [
      ['stereo.mp3', 'mp3', '-ar', '44100', '-ac', '2'],
      ['small.mp3', 'mp3', '-ar', '22050', '-q:a', '6'],
      ['voice.wav', 'pcm', '-ar', '16000'],
      ['surround.wav', 'pcm', '-ac', '6', '-c:a', 'pcm_s24le'],
      ['memo.m4a', 'aac', '-ar', '44100'],
      ['vorbis.ogg', 'vorbis', '-ar', '44100', '-c:a', 'libvorbis'],
      ['opus.ogg', 'opus', '-c:a', 'libopus'],
    ]) {
      test(`is in step from ${name}, and sets the length`, async () => {
        const file = await film({}, sound(name, 3, ...options), { format });
        const inMp4 = hasAac || codec === 'aac' ? 'aac' : codec === 'mp3' ? 'mp3' : 'opus';
        const [picture, track] = streamsOf(file);
        assert.deepEqual([Number(picture.start_time), track.codec_name], [0, format === 'mp4' ? inMp4 : 'opus']);
        const heard = listen(file);
        const starts = BEEPS.map(
          (at) => heard.findIndex((value, i) => i > (at - 0.4) * 48_000 && value > 0.2) / 48_000,
        );
        assertNear(starts, BEEPS, 0.003);
        assertNear([heard.length / 48_000, probe(file).seconds], [3, 3], 0.11);
      });
    }
  });
}

describe('a film with sound', () => {
  const four = sound('four.wav', 4);

  test('draws until its hold, which ends with the sound', async () => {
    const drawn = drawnIn(await film({}, four));
    assert.equal(drawn.length, 40);
    assertNear([drawn[15], drawn[27], drawn[30]], [0.5, 0.9, 1], 0.02);
  });

  test('shares the time among its scenes', async () => {
    const drawn = drawnIn(
      await film([{}, { duration: 500 }, {}], sound('long.wav', 6.5), { transition: 'cut', hold: 0 }),
    );
    assertNear(
      [10, 20, 29, 32, 55, 65].map((i) => drawn[i]),
      [0.5, 1, 1, 0.4, 0.5, 1],
      0.02,
    );
  });

  test('keeps a pace that is stated, and lasts as long as the longer', async () => {
    const [short, long] = [
      drawnIn(await film({ duration: 1000 }, four)),
      drawnIn(await film({ duration: 5000 }, four)),
    ];
    assert.deepEqual([short.length, long.length], [40, 60]);
    assertNear([short[5], short[39], long[25]], [0.5, 1, 0.5], 0.02);
  });

  test('repeats an endless run until the sound ends', async () => {
    const drawn = drawnIn(await film({ duration: 1000, iterations: 'infinite' }, four));
    assertNear([drawn.length, drawn[5], drawn[32]], [40, 0.5, 0.2], 0.02);
  });

  test('takes what there is of an MP3 that was cut short', async () => {
    const file = sound('cut.mp3', 4);
    writeFileSync(file, readFileSync(file).subarray(0, readFileSync(file).length / 2));
    assertNear([probe(await film({}, file)).seconds], [2], 0.11);
  });

  test('names a sound that is damaged part-way', async () => {
    const file = sound('damaged.m4a', 3, '-movflags', 'faststart');
    const bytes = readFileSync(file);
    writeFileSync(file, bytes.fill(0x55, bytes.length - 3000, bytes.length - 1000));
    await assert.rejects(film({}, file), /The audio "damaged.m4a" cannot be read/);
  });
});
