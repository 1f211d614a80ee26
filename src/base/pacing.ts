/** How long a walk may keep the page from doing anything else. */
const SLICE_MS = 12;

let coming: Promise<void> | undefined;

/**
 * Resolves in a later task. Unlike a timer, a message is not slowed down in a hidden tab. All who ask before then
 * share it, so that many elements go through each step together, and the page is laid out once for all.
 */
export function nextTask(): Promise<void> {
  return (coming ??= new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      coming = undefined;
      resolve();
    };
    port2.postMessage(null);
  }));
}

/** A function to await between steps. It lets the page have a turn if the steps so far have taken long. */
export type Pacer = () => Promise<void> | undefined;

export function createPacer(): Pacer {
  let deadline = performance.now() + SLICE_MS;
  const restart = (): void => void (deadline = performance.now() + SLICE_MS);
  return () => (performance.now() < deadline ? undefined : nextTask().then(restart));
}

/** Visits all items, letting the page have a turn every few milliseconds. */
export async function forEachPaced<Item>(items: Iterable<Item>, visit: (item: Item) => void): Promise<void> {
  const pace = createPacer();
  for (const item of items) {
    visit(item);
    const turn = pace();
    if (turn) await turn;
  }
}

/** Gives a function that runs jobs in the order that they come, and no more than `most` at a time. */
export function createQueue(most: number): <Result>(job: () => Promise<Result>) => Promise<Result> {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (job) => {
    if (running < most) running++;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await job();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}
