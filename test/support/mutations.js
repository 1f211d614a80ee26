import { PathViewError } from '../../src/index.ts';

const FIXTURES = [
  ...Array(4).fill('/test/fixtures/kitchen-sink.svg'),
  ...['sprite', 'editor-export', 'copied-from-html', 'flat-curves', 'no-viewbox', 'dashed'].map(
    (name) => `/test/fixtures/cases/${name}.svg`,
  ),
];
const NUMBERS = ['0', '-1', '1e38', '-1e308', '1e999', '1e-40', '1e9', '.', 'NaN', '99999%', '1e-7', '0.5em', ''];
const VALUES = [
  '',
  'none',
  'inherit',
  'url(#c)',
  'url(#m)',
  'url(#s)',
  '#s',
  '#l',
  'var(--w)',
  'calc(1/0)',
  '__proto__',
  'constructor',
  'context-fill',
];

/** Taken in turn. Most seeds get the default tracer, which nearly all users have. */
const SETTINGS = [
  ...Array(11).fill({ artwork: 'after', trace: undefined }),
  { artwork: 'under', trace: undefined },
  { artwork: 'each', trace: undefined },
  ...Array(2).fill({ artwork: 'none', trace: undefined }),
  { artwork: 'after', trace: 'handwriting' },
];

/** A small generator that gives the same numbers for the same seed. */
function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (below) => {
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x6d2b79f5;
    return ((state ^ (state >>> 13)) >>> 0) % below;
  };
}

function mutate(text, random) {
  const pick = (list) => list[random(list.length || 1)];
  const swap = (pattern, replacement) => {
    const match = pick([...text.matchAll(pattern)]);
    return match
      ? text.slice(0, match.index) + replacement(match[0]) + text.slice(match.index + match[0].length)
      : text;
  };
  const anyOf = (pattern) => () => pick(text.match(pattern) ?? ['']);
  const at = random(text.length || 1);
  const ATTRIBUTE = / [\w-]+="[^"]*"/g;
  const LEAF = /<\w[^<>]*\/>/g;
  return pick([
    ...Array(4).fill(() => swap(/\d+(\.\d+)?/g, () => pick(NUMBERS))),
    () => swap(/(?<==")[^"]*/g, () => pick(VALUES)),
    () => swap(/(?<==")[^"]*/g, anyOf(/(?<==")[^"]*/g)),
    () => swap(ATTRIBUTE, () => ''),
    () => swap(ATTRIBUTE, anyOf(ATTRIBUTE)),
    () => swap(LEAF, (leaf) => leaf + anyOf(LEAF)()),
    () => text.slice(0, at) + pick(['<', '>', '"', '&', '\0', '(', '{', '']) + text.slice(at + random(9)),
    () => (random(4) ? text : text.slice(0, at)),
  ])();
}

/** Shows `count` damaged files, starting at a seed. Returns how many each tracer has drawn, how many were refused, and what went wrong. */
export async function tryMutations(firstSeed, count) {
  const fixtures = await Promise.all(FIXTURES.map(async (url) => (await fetch(url)).text()));
  const view = document.body.appendChild(document.createElement('path-view'));
  view.style = 'width:64px;height:64px';
  const result = { edges: 0, geometry: 0, handwriting: 0, refused: 0, faults: [] };
  let seed = firstSeed;
  const fault = (cause) => result.faults.push(`seed ${seed}: ${cause}`);
  const listening = new AbortController();
  addEventListener('error', ({ error }) => fault(error.stack), listening);
  addEventListener('unhandledrejection', ({ reason }) => fault(reason.stack), listening);

  for (; seed < firstSeed + count; seed++) {
    const random = randomFrom(seed);
    let text = fixtures[random(fixtures.length)];
    for (let i = random(4); i >= 0; i--) text = mutate(text, random);
    Object.assign(view, { source: new Blob([text]), percentage: 0.4 }, SETTINGS[seed % SETTINGS.length]);
    try {
      const drawing = await view.ready;
      view.percentage = 0.7;
      JSON.stringify(
        [drawing, view.tip],
        (key, value) => (typeof value === 'number' && !Number.isFinite(value) && fault(`${key} is ${value}`), value),
      );
      await view.updateComplete;
      // The element outlives a tracer that throws, and tells of it in a warning.
      const fallback = drawing.warnings.find(({ feature }) => feature === 'pixels' || feature === 'part');
      if (fallback && !/too many lines/.test(fallback.message)) fault(fallback.message);
      result[fallback ? 'geometry' : view.trace]++;
    } catch (error) {
      // An error with a cause is some other exception that was only wrapped.
      if (error instanceof PathViewError && !error.cause) result.refused++;
      else fault(error.cause?.stack ?? error.stack);
    }
  }
  listening.abort();
  view.remove();
  return result;
}
