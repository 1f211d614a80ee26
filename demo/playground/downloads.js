import { toAnimatedSvg, toBlob, toCanvasCode, toVideo } from '../../src/export/index.ts';

const video = (format) => (view, options) => toVideo(view, { ...options, format });

const FORMATS = {
  MP4: ['drawing.mp4', 'video/mp4', video('mp4')],
  WebM: ['drawing.webm', 'video/webm', video('webm')],
  GIF: ['drawing.gif', 'image/gif', video('gif')],
  'Animated SVG': ['animated.svg', 'image/svg+xml', toAnimatedSvg],
  'This frame': ['frame.png', 'image/png', toBlob],
  'Canvas code': ['drawing.js', 'text/javascript', toCanvasCode],
};

/** Adds a button for each export. One runs at a time, with its progress shown, and `saved` tells how it went. */
export function offerDownloads(stage, { downloads, working, progress, stop, saved, side, background }) {
  const tell = (textContent, kind = '') => Object.assign(saved, { textContent, className: `quiet ${kind}` });
  const setBusy = (busy) => {
    working.hidden = !busy;
    progress.removeAttribute('value');
    for (const button of downloads.children) button.ariaDisabled = busy;
  };

  const save = async (download, type, produce) => {
    if (!working.hidden) return;
    const { view } = stage;
    const controller = new AbortController();
    const { signal } = controller;
    stop.onclick = () => controller.abort(new Error('Cancelled'));
    setBusy(true);
    tell(`Making ${download}…`);
    try {
      const { width, height } = await view.ready;
      const content = await produce(view, {
        [width >= height ? 'width' : 'height']: Number(side.value),
        background: background.value || getComputedStyle(view.closest('.card')).backgroundColor,
        signal,
        onProgress: (value) => (progress.value = value),
      });
      signal.throwIfAborted();
      const href = URL.createObjectURL(new Blob([content], { type }));
      Object.assign(document.createElement('a'), { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      tell(`Saved as ${download}`);
    } catch ({ message }) {
      tell(message, signal.aborted ? '' : 'error');
    } finally {
      setBusy(false);
    }
  };

  for (const [textContent, format] of Object.entries(FORMATS)) {
    downloads.append(Object.assign(document.createElement('button'), { textContent, onclick: () => save(...format) }));
  }
}
