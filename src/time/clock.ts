/** Called once a frame, for as long as it is registered. */
export type Ticker = () => void;

/** A hidden tab gets no frames, so a timer stands in for them. */
const HIDDEN_TICK_MS = 100;

const tickers = new Set<Ticker>();
/** Other windows than ours that hold elements, once for each. */
const otherWindows = new Set<{ readonly view: Window }>();
let cancelNext: (() => void) | undefined;

/** Starts or stops calling `ticker`. With nobody to call, the clock holds no frame request and no timer. */
export function setTicking(ticker: Ticker, on: boolean): void {
  const wasRunning = tickers.size > 0;
  if (on) tickers.add(ticker);
  else tickers.delete(ticker);
  const running = tickers.size > 0;
  if (running === wasRunning) return;
  if (running) document.addEventListener('visibilitychange', schedule);
  else document.removeEventListener('visibilitychange', schedule);
  schedule();
}

/** Lets a window give the frames while ours is hidden, until the result is called. */
export function offerFrames(view: Window): () => void {
  const offer = { view };
  if (view !== window) otherWindows.add(offer);
  return () => otherWindows.delete(offer);
}

function schedule(): void {
  cancelNext?.();
  cancelNext = undefined;
  if (!tickers.size) return;
  const other = document.hidden ? [...otherWindows].find(({ view }) => !view.document.hidden) : undefined;
  const source = other?.view ?? window;
  const frame = source.requestAnimationFrame(tick);
  const timer = document.hidden ? setTimeout(tick, HIDDEN_TICK_MS) : undefined;
  cancelNext = () => {
    source.cancelAnimationFrame(frame);
    clearTimeout(timer);
  };
}

function tick(): void {
  for (const ticker of [...tickers]) {
    try {
      if (tickers.has(ticker)) ticker();
    } catch (error) {
      reportError(error);
    }
  }
  schedule();
}
