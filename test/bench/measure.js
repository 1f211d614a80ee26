/** Single measurements, each on a page of its own. */

const VIEWPORT = { width: 800, height: 600, deviceScaleFactor: 2 };

async function onPage(harness, measure) {
  const page = await harness.open('/empty.html', VIEWPORT);
  const call = (name, ...args) =>
    page.evaluate(async (fn, rest) => (await import('/test/bench/page.js'))[fn](...rest), name, args);
  try {
    return await measure(call, page);
  } finally {
    await page.close();
  }
}

/** Milliseconds of CPU that `work` costs, over all the browser's processes. */
async function cpuOf({ browser }, work) {
  const session = await browser.target().createCDPSession();
  const read = async () =>
    new Map((await session.send('SystemInfo.getProcessInfo')).processInfo.map(({ id, cpuTime }) => [id, cpuTime]));
  const before = await read();
  await work();
  const after = await read();
  await session.detach();
  return [...after].reduce((sum, [id, seconds]) => sum + seconds - (before.get(id) ?? 0), 0) * 1000;
}

/** Megabytes in the script heap, the DOM's heap and array buffers, after collecting garbage. */
async function heapOf(page) {
  const session = await page.createCDPSession();
  for (let i = 0; i < 3; i++) await session.send('HeapProfiler.collectGarbage');
  const { usedSize, embedderHeapUsedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return (usedSize + embedderHeapUsedSize + backingStorageSize) / 1e6;
}

export function measurePlay(harness, contender, drawing, backwards = false) {
  return onPage(harness, async (call) => {
    const setUp = await call('setUp', contender, drawing, backwards);
    return { setUp, frame: (await cpuOf(harness, () => call('play'))) / 59 };
  });
}

export function measureLoad(harness, copies) {
  return onPage(harness, async (call, page) => {
    await call('prepareMap', copies);
    const before = await heapOf(page);
    const time = await call('loadMap');
    return { time, heap: (await heapOf(page)) - before };
  });
}

export function measureWarmLoads(harness, markup, variants) {
  return onPage(harness, (call) => call('loadWarm', markup, variants));
}

/** Megabytes that a second element with this markup holds, once a first has loaded all code. */
export function measureHeld(harness, markup, settings) {
  return onPage(harness, async (call, page) => {
    await call('keep', markup, settings);
    const before = await heapOf(page);
    await call('keep', markup, settings);
    return (await heapOf(page)) - before;
  });
}

/** Time and memory for a file or for several, once a `rehearsal` of the same kind has loaded and warmed the code. */
export function measureGrowth(harness, rehearsal, markups, trace) {
  return onPage(harness, async (call, page) => {
    await call('showAt', [rehearsal].flat(), trace);
    await call('clear');
    const before = await heapOf(page);
    const time = await call('showAt', [markups].flat(), trace);
    return { time, heap: (await heapOf(page)) - before };
  });
}

/** From markup to a first frame with ink, on a page that has loaded the library and nothing else. */
export function measureColdStart(harness, markup, trace) {
  return onPage(harness, (call) => call('showAt', [markup], trace, 0.02));
}

/** The longest task on the page's main thread while the map loads and starts to play, from a trace. */
export function measureLongestTask(harness) {
  return onPage(harness, async (call, page) => {
    await call('prepareMap', 1);
    await page.tracing.start({ categories: ['disabled-by-default-devtools.timeline', '__metadata'] });
    await call('loadMap');
    const { traceEvents } = JSON.parse(new TextDecoder().decode(await page.tracing.stop()));
    const threadOf = ({ pid, tid }) => `${pid}/${tid}`;
    const main = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf);
    const tasks = traceEvents.filter(
      (event) => event.name === 'RunTask' && event.dur && main.includes(threadOf(event)),
    );
    return Math.max(...tasks.map(({ dur }) => dur / 1000));
  });
}

/** What 200 rounds of add, play and remove leave behind, after as many to warm up. */
export function measureChurn(harness) {
  return onPage(harness, async (call, page) => {
    const count = async (name) => {
      const found = await page.queryObjects(await page.evaluateHandle((type) => window[type].prototype, name));
      const length = await found.evaluate((objects) => objects.length);
      await found.dispose();
      return length;
    };
    const census = async () => {
      await call('churn', 200);
      const heap = await heapOf(page);
      return {
        heap,
        observers:
          (await count('ResizeObserver')) + (await count('IntersectionObserver')) + (await count('MutationObserver')),
      };
    };
    const [before, after] = [await census(), await census()];
    return { heap: after.heap - before.heap, observers: after.observers - before.observers };
  });
}
