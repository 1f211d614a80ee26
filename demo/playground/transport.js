/** Connects the buttons and the scrubber to the element. Returns a function that plays from the start. */
export function connectTransport(view, { play, reverse, reset, scrubber, state }) {
  /** `stopped`, `playing` or `paused`. */
  let mode = 'stopped';
  const show = (next = mode) => {
    mode = next;
    play.textContent = mode === 'playing' ? 'Pause' : 'Play';
    scrubber.value = view.percentage;
    state.textContent = `${view.state} · ${Math.round(view.percentage * 100)}%`;
  };
  const start = (animator = view.animator()) => {
    animator.start();
    show('playing');
  };

  play.addEventListener('click', () => {
    if (mode === 'stopped') return start();
    view.playback[mode === 'playing' ? 'pause' : 'resume']();
    show(mode === 'playing' ? 'paused' : 'playing');
  });
  reverse.addEventListener('click', () => {
    if (mode === 'stopped') return start(view.animator().direction('reverse'));
    view.playback.reverse();
    show('playing');
  });
  reset.addEventListener('click', () => {
    view.reset();
    show();
  });
  scrubber.addEventListener('input', () => {
    view.percentage = scrubber.valueAsNumber;
    show();
  });
  view.addEventListener('start', () => show('playing'));
  for (const type of ['end', 'cancel', 'error']) view.addEventListener(type, () => show('stopped'));
  for (const type of ['progress', 'statechange']) view.addEventListener(type, () => show());
  show();
  return start;
}
