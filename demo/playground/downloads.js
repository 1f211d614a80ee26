import { toAnimatedSvg, toBlob, toCanvasCode } from '../../src/export/index.ts';

const FORMATS = {
  'This frame': ['frame.png', 'image/png', toBlob],
  'Animated SVG': ['animated.svg', 'image/svg+xml', toAnimatedSvg],
  'Canvas code': ['drawing.js', 'text/javascript', toCanvasCode],
};

/** Adds a button for each export to `row`. `status` tells how the last one went. */
export function offerDownloads(view, row, status) {
  for (const [textContent, [download, type, produce]] of Object.entries(FORMATS)) {
    const onclick = async () => {
      try {
        const href = URL.createObjectURL(new Blob([await produce(view)], { type }));
        Object.assign(document.createElement('a'), { href, download }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
        Object.assign(status, { textContent: `Saved as ${download}`, className: 'quiet' });
      } catch ({ message }) {
        Object.assign(status, { textContent: message, className: 'quiet error' });
      }
    };
    row.append(Object.assign(document.createElement('button'), { textContent, onclick }));
  }
}
