/** Called once a frame, for as long as it is registered. */
export type Ticker = () => void;

/** A hidden tab gets no frames, so a timer stands in for them. */
const HIDDEN_TICK_MS = 100;

const tickers = new Set<Ticker>();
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

function schedule(): void {
  cancelNext?.();
  cancelNext = undefined;
  if (!tickers.size) return;
  const frame = requestAnimationFrame(tick);
  const timer = document.hidden ? setTimeout(tick, HIDDEN_TICK_MS) : undefined;
  cancelNext = () => {
    cancelAnimationFrame(frame);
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
