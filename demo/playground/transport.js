/** Connects the buttons and the scrubber to the stage. Returns a function that plays from the start. */
export function connectTransport(stage, { play, reverse, reset, scrubber, state }) {
  /** `stopped`, `playing` or `paused`. */
  let mode = 'stopped';
  const show = (next = mode) => {
    mode = next;
    play.textContent = mode === 'playing' ? 'Pause' : 'Play';
    scrubber.value = stage.view.percentage;
    state.textContent = `${stage.view.state} · ${Math.round(stage.view.percentage * 100)}%`;
  };
  const start = (animator = stage.view.animator()) => {
    animator.start();
    show('playing');
  };

  play.addEventListener('click', () => {
    if (mode === 'stopped') return start();
    stage.view.playback[mode === 'playing' ? 'pause' : 'resume']();
    show(mode === 'playing' ? 'paused' : 'playing');
  });
  reverse.addEventListener('click', () => {
    if (mode === 'stopped') return start(stage.view.animator().direction('reverse'));
    stage.view.playback.reverse();
    show('playing');
  });
  reset.addEventListener('click', () => {
    stage.view.reset();
    show();
  });
  scrubber.addEventListener('input', () => {
    stage.view.percentage = scrubber.valueAsNumber;
    show();
  });
  stage.addEventListener('start', () => show('playing'));
  for (const type of ['end', 'cancel', 'error']) stage.addEventListener(type, () => show('stopped'));
  for (const type of ['progress', 'statechange']) stage.addEventListener(type, () => show());
  show();
  return start;
}
