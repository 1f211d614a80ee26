import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import Ajv from 'ajv';
import { folderWith } from '../support/command.js';
import { colorAt, decode } from '../support/ffmpeg.js';

const PAIR = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 160 90">
  <rect id="left" x="10" y="25" width="40" height="40" fill="#f00"/>
  <rect id="right" x="110" y="25" width="40" height="40" fill="#00f"/></svg>`;
const planOf = (...ids) =>
  JSON.stringify({
    version: 1,
    settings: { artwork: 'each' },
    steps: ids.map((id) => ({ draw: [{ id }], duration: '500ms', pause: '500ms' })),
  });
const isValid = new Ajv({ strict: false }).compile(JSON.parse(readFileSync('dist/plan.schema.json')));

async function succeed(folder, call) {
  const { status, stdout, stderr } = await folder.run(call);
  assert.deepEqual([status, stderr], [0, '']);
  return stdout.trim();
}

/** Which of the two squares have their colour. */
const filledIn = (frame) => [colorAt(frame, 30, 45)[2] < 60, colorAt(frame, 130, 45)[0] < 60];

test('it writes the natural steps and its flags as a plan that the schema takes', async (t) => {
  const folder = folderWith(t, { 'pair.svg': PAIR });
  assert.equal(await succeed(folder, 'pair.svg --format plan --brush marker'), 'pair.plan.json');
  const plan = JSON.parse(folder.read('pair.plan.json'));
  assert.deepEqual(plan.settings, { brush: 'marker' });
  assert.deepEqual(
    plan.steps.map(({ draw }) => draw[0].id),
    ['left', 'right'],
  );
  assert.ok(isValid(plan));
});

test('the schema takes the plan of version 1, and not what the element refuses', () => {
  assert.ok(isValid(JSON.parse(readFileSync('test/fixtures/plans/garden.v1.plan.json'))));
  for (const bad of [
    {},
    { version: 2 },
    { version: 1, rest: 'later' },
    { version: 1, steps: [{ draw: [{ near: [1] }] }] },
  ])
    assert.equal(isValid(bad), false, JSON.stringify(bad));
});

test('a scene follows the plan beside it, and one with none that of --plan', async (t) => {
  const folder = folderWith(t, {
    'one.svg': PAIR,
    'one.plan.json': planOf('right', 'left'),
    'two.svg': PAIR,
    'other.json': planOf('left', 'right'),
  });
  await succeed(folder, 'one.svg two.svg --plan other.json -o a.gif --width 160 --padding 0 --fps 10 --transition cut');
  const states = decode(folder.path('a.gif')).map((frame) => filledIn(frame).map(Number).join(''));
  assert.deepEqual(
    states.filter((state, i) => state !== states[i - 1]),
    ['00', '01', '11', '00', '10', '11'],
  );
});

test('a bad plan fails its file with the place of the fault, and a lost target only warns', async (t) => {
  const folder = folderWith(t, {
    'a.svg': PAIR,
    'bad.json': '{"version": 1,\n "steps": 3}',
    'lost.json': planOf('gone'),
  });
  const bad = await folder.run('a.svg --plan bad.json -o a.png');
  assert.equal(bad.status, 1);
  assert.match(bad.stderr, /^a\.svg: .*bad\.json: .*steps.*line 2/);
  const lost = await folder.run('a.svg --plan lost.json -o a.png');
  assert.equal(lost.status, 0);
  assert.match(lost.stderr, /warning: .*gone/);
  for (const [call, message] of [
    ['a.svg --plan none.json -o b.png', /Cannot read --plan none\.json/],
    ['a.svg --plan lost.json --format plan -o lost.json', /overwrite the input lost\.json/],
  ]) {
    const { status, stderr } = await folder.run(call);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});
