/** What a test changes on the page is undone after it, and an error that escapes into the page fails it. */

const realFrame = requestAnimationFrame.bind(window);
let undo = [];

// Once WebKit has optimised a read of its own getter, that read misses a replacement. It does notice one of ours.
const pixelRatio = Object.getOwnPropertyDescriptor(window, 'devicePixelRatio');
Object.defineProperty(window, 'devicePixelRatio', { ...pixelRatio, get: () => pixelRatio.get.call(window) });

function afterTest(action) {
  undo.push(action);
}

afterEach(() => {
  for (const action of undo.reverse()) action();
  undo = [];
});

export function replace(object, name, value) {
  const original = Object.getOwnPropertyDescriptor(object, name);
  Object.defineProperty(object, name, { value, configurable: true, writable: true });
  afterTest(() => (original ? Object.defineProperty(object, name, original) : delete object[name]));
}

/** Records the arguments of each call to a method, which still does its work unless `silent`. */
export function spy(object, name, silent = false) {
  const calls = [];
  const original = object[name];
  replace(object, name, function (...args) {
    calls.push(args);
    return silent ? undefined : original.apply(this, args);
  });
  return calls;
}

export const consoleWarnings = () => spy(console, 'warn', true);
export const reportedErrors = () => spy(window, 'reportError', true);

export function preferReducedMotion() {
  const original = matchMedia;
  replace(window, 'matchMedia', (query) => original(query.includes('reduced-motion') ? 'all' : query));
}

/** Adds markup to the page, and returns its first element. */
export function mount(markup) {
  const holder = document.body.appendChild(document.createElement('div'));
  afterTest(() => holder.remove());
  holder.innerHTML = markup;
  return holder.firstElementChild;
}

/** Waits until the browser has laid out, observed and painted, whatever a stepped clock does. */
export async function settle() {
  for (let i = 0; i < 2; i++) await new Promise((resolve) => realFrame(() => setTimeout(resolve)));
}

export async function until(condition) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 200) throw new Error(`Gave up waiting for ${condition}`);
    await settle();
  }
}

/** Takes over time and frames. `step(ms)` is one frame that comes `ms` after the last. */
export function steppedClock() {
  let now = Math.ceil(performance.now());
  // Far from the browser's own ids, one of which may be cancelled after the test.
  let lastId = 1e9;
  const callbacks = new Map();
  replace(performance, 'now', () => now);
  replace(window, 'requestAnimationFrame', (callback) => (callbacks.set(++lastId, callback), lastId));
  replace(window, 'cancelAnimationFrame', (id) => callbacks.delete(id));
  const step = (ms = 0) => {
    now += ms;
    for (const [id, callback] of [...callbacks]) if (callbacks.delete(id)) callback(now);
  };
  // A request that is left over moves to the real clock.
  afterTest(() => callbacks.forEach((callback) => realFrame(callback)));
  return {
    step,
    /** Lets time pass with no frame. */
    skip: (ms) => (now += ms),
    get pending() {
      return callbacks.size;
    },
  };
}

/** The names of these events in the order that they fire. */
export function record(target, types = ['load', 'error', 'start', 'end', 'cancel']) {
  const log = [];
  for (const type of types) target.addEventListener(type, () => log.push(type));
  return log;
}
