import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { folderWith } from '../support/command.js';
import { Editor, runOf } from '../support/editor.js';
import { colorAt, decode } from '../support/ffmpeg.js';
import { startHarness } from '../support/harness.js';

const DIAGRAM = readFileSync('demo/art/diagram.svg', 'utf8');
/** A point in each box of the diagram that is clear of its label, and the box's fill. */
const BOXES = {
  Sow: [25, 55, [0xd1, 0xfa, 0xdf]],
  Reap: [200, 55, [0xfe, 0xf0, 0xc7]],
  Bake: [375, 55, [0xb5, 0x47, 0x08]],
};
const FPS = 10;

test('steps that are reordered in the editor run the same after a reload, in the element and in the command', async (t) => {
  const harness = await startHarness();
  t.after(() => harness.stop());
  const editor = await new Editor(harness).open();
  await editor.drop('flow.svg', DIAGRAM);
  await editor.click('#looks [value=Diagram]');
  const boxesOf = (run) => run.filter(({ label }) => label in BOXES);
  const labelsOf = (run) => boxesOf(run).map(({ label }) => label);
  assert.deepEqual(labelsOf(await runOf(editor.view)), ['Sow', 'Reap', 'Bake']);

  const first = await editor.middleOf('#step-0');
  await editor.drag(await editor.middleOf('.step[aria-label*=Bake]'), { ...first, x: first.x - 10 });
  await editor.fill('editor-step-tools [name=pause]', 1);
  const run = await runOf(editor.view);
  assert.deepEqual(labelsOf(run), ['Bake', 'Sow', 'Reap']);
  const plan = await editor.download('editor-steps-bar [name=save]');

  await editor.reload();
  assert.deepEqual(await runOf(editor.view), run, 'after a reload');
  await editor.start();
  await editor.drop(plan.name, [...plan.bytes]);
  assert.deepEqual(await runOf(editor.view), run, 'opened again');

  harness.publish('dist', '/site');
  harness.files.set('/site/flow.svg', { body: DIAGRAM });
  harness.files.set('/site/flow.plan.json', { body: plan.bytes });
  harness.files.set('/site/index.html', {
    body: '<script type="module" src="path-view.min.js"></script><path-view svg="flow.svg" plan="flow.plan.json"></path-view>',
  });
  assert.deepEqual(await runOf(await (await harness.open('/site/index.html')).$('path-view')), run, 'on a page');

  const folder = folderWith(t, { 'flow.svg': DIAGRAM, [plan.name]: plan.bytes });
  const { status, stderr } = await folder.run(
    `flow.svg --plan flow.plan.json -o flow.webm --width 480 --height 150 --padding 0 --fps ${FPS}`,
  );
  assert.equal(status, 0, stderr);
  const frames = decode(folder.path('flow.webm'));
  for (const { label, start, end } of boxesOf(run)) {
    const [x, y, fill] = BOXES[label];
    const isFilled = (time) =>
      fill.every((value, i) => Math.abs(colorAt(frames[time] ?? frames.at(-1), x, y)[i] - value) < 8);
    const [before, after] = [Math.floor((start * FPS) / 1000), Math.ceil((end * FPS) / 1000)];
    assert.deepEqual([isFilled(before), isFilled(after)], [false, true], `${label} in the command`);
  }
});
