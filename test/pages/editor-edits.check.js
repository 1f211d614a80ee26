import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import * as edits from '../../demo/playground/model/edits.js';
import { begin, record, redo, undo } from '../../demo/playground/model/history.js';

/** Six shapes of two parts each. */
const SHAPES = Array.from({ length: 6 }, () => ({}));
const PARTS = Array.from({ length: 12 }, (_, i) => ({ shape: SHAPES[i >> 1], shows: i !== 5 }));
const ALL = PARTS.map((_, i) => i);
const step = (draw, more) => ({ draw: [draw], erase: [], ...more });
const BOARD = {
  steps: [step([0, 1, 2], { at: 100 }), step([3, 4, 5]), step([6, 7], { at: 900 }), step([8, 9])],
  static: [10, 11],
};

const EDITS = {
  move: (board, chosen, picked) => edits.move(board, chosen, picked[0] % (board.steps.length + 1)),
  merge: (board, chosen) => edits.merge(board, chosen),
  split: (board, chosen) => edits.split(board, chosen, PARTS),
  dropErasure: (board, chosen) => edits.dropErasure(board, chosen),
  makeStep: (board, _, picked) => edits.makeStep(board, [picked], PARTS),
  makeStatic: (board, _, picked) => edits.makeStatic(board, picked, PARTS),
  makeErasure: (board, _, picked) => edits.makeErasure(board, picked, PARTS),
};

test('no run of edits loses or doubles a part, leaves an empty step, or changes the board that it was given', () => {
  const some = fc.subarray(ALL, { minLength: 1 });
  const runs = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), some, some), { maxLength: 12 });
  const holds = (run) => {
    let board = BOARD;
    for (const [name, indices, picked] of run) {
      const chosen = indices.filter((i) => board.steps[i]);
      if (!chosen.length) continue;
      const before = structuredClone(board);
      const next = EDITS[name](board, chosen, picked);
      assert.deepEqual(board, before);
      ({ board } = next);
      const held = [...board.steps.flatMap(({ draw }) => draw.flat()), ...board.static];
      assert.deepEqual(
        held.sort((a, b) => a - b),
        ALL,
      );
      for (const whole of [board.static, ...board.steps.map(({ erase }) => erase)])
        assert.ok(whole.every((i) => whole.includes(i ^ 1)));
      assert.ok(board.steps.every((each) => edits.partsOf(each).length) && next.chosen.every((i) => board.steps[i]));
      const marks = board.steps.flatMap(({ at }) => at ?? []);
      assert.deepEqual(
        marks,
        marks.toSorted((a, b) => a - b),
      );
    }
  };
  fc.assert(fc.property(runs, holds), { seed: 29, numRuns: 300 });
});

test('marks shorten a step that would overrun, and drop later marks that they have passed', () => {
  const { steps } = edits.mark(edits.set(BOARD, [0], { duration: 5000, pause: 300 }).board, 0, [200, 1000]).board;
  assert.deepEqual(
    steps.map(({ at, duration, pause }) => [at, duration, pause].join()),
    ['200,800,', '1000,,', ',,', ',,'],
  );
});

test('a streak is undone as one, and a change after an undo ends the redo', () => {
  const typed = ['a', 'ab', 'abc'].reduce((history, text) => record(history, text, 'words'), begin(''));
  assert.deepEqual([undo(typed).present, redo(undo(typed)).present, undo(undo(typed)).present], ['', 'abc', '']);
  assert.equal(redo(record(undo(typed), 'x')).present, 'x');
});
