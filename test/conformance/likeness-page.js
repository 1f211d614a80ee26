/** The browser's side of `checkLikeness`. */
import '../../src/index.ts';
import { sideBySide } from '../support/compare.js';
import { filledShare, inkOver, likeness, weightOf } from '../support/likeness.js';
import { canvasOf } from '../support/snapshot.js';

const SIDE = 600;
const MARGIN = 8;
const LAST = 0.9999;

const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** A verdict on one file, on a page of one colour. `sheet` is the picture, three frames, and where they differ. */
export async function judge(svg, page, settings, wantsSheet) {
  document.body.style.background = `rgb(${page})`;
  const text = await (await fetch(svg)).text();
  const view = Object.assign(document.createElement('path-view'), settings, { svg });
  document.body.replaceChildren(view);
  const drawing = await view.ready.catch(() => null);
  if (!drawing) return { apart: 'not loaded' };
  const [width, height] = [drawing.aspectRatio, 1 / drawing.aspectRatio].map((r) => Math.ceil(SIDE * Math.min(r, 1)));
  view.style = `position:absolute;left:${MARGIN}px;top:${MARGIN}px;width:${width}px;height:${height}px`;
  await nextFrame();
  await view.ready;

  const image = await finishedImage(text, drawing, width, height);
  if (!image) return { apart: 'the browser cannot show it' };
  const onPage = (source, box) => {
    const canvas = new OffscreenCanvas(width + 2 * MARGIN, height + 2 * MARGIN);
    const context = Object.assign(canvas.getContext('2d', { willReadFrequently: true }), { fillStyle: `rgb(${page})` });
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.drawImage(source, box.x, box.y, box.width, box.height);
    return context.getImageData(0, 0, canvas.width, canvas.height);
  };
  const frameAt = async (percentage) => {
    view.percentage = percentage;
    await view.updateComplete;
    return onPage(canvasOf(view), canvasOf(view).getBoundingClientRect());
  };
  // No one moment of an endless animation is the picture, so there the browser's rendering of the one we hold stands in.
  const picture = (await movesForEver(text, drawing))
    ? await frameAt(1)
    : onPage(image, { x: MARGIN, y: MARGIN, width, height });
  const frames = [await frameAt(0.3), await frameAt(0.6), await frameAt(LAST)];
  // With all its lines trimmed away, a frame has only its backdrop.
  view.trimStart = 1;
  const bare = await frameAt(LAST);

  const { map, ...figures } = likeness(picture, frames[2], page);
  const faults = faultsOf(figures, page, picture, frames, bare, hasSolidInk(text));
  return {
    figures,
    failure: faults.join(', ') || undefined,
    sheet: (wantsSheet || faults.length > 0) && sideBySide(picture, ...frames, map),
  };
}

function faultsOf({ found, honest, weight }, page, picture, frames, bare, stroked) {
  const percent = (share) => `${(share * 100).toFixed(1)}%`;
  const [early, middle, late] = frames.map((frame) => inkOver(bare, frame));
  const hasEdges = weightOf(picture, page) > 0;
  return [
    found < 0.95 && `found ${percent(found)}`,
    honest < 0.95 && `honest ${percent(honest)}`,
    weight > 1.5 && `weight ${weight.toFixed(2)}`,
    !stroked && filledShare(picture, frames[2], bare) > 0.1 && 'large fills show before their time',
    hasEdges && !(early <= middle && middle <= late && early < late) && 'ink does not grow',
  ].filter(Boolean);
}

/** Strokes, bitmaps and markers are ink, however broad, so only a file without any can be held to empty fills. */
const hasSolidInk = (text) => /stroke\s*[=:]\s*["']?(?!none)[^"'\s]/.test(text) || /<(image|pattern|marker)/.test(text);

/** Asks the browser, since many a file has keyframes that nothing uses. */
async function movesForEver(text, { warnings }) {
  if (!warnings.some(({ feature }) => feature === 'animation')) return false;
  const frame = Object.assign(document.createElement('iframe'), { sandbox: 'allow-same-origin', srcdoc: text });
  await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
  const timings = frame.contentDocument.getAnimations().map(({ effect }) => effect.getComputedTiming());
  frame.remove();
  return timings.some(({ endTime }) => endTime === Infinity) || /repeat(Count|Dur)="indefinite"/.test(text);
}

/** An `<img>` of the file, fitted as we fit it, once any animation of its own is likely to be over. */
async function finishedImage(text, { viewBox, warnings }, width, height) {
  const root = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
  const unfitted = root.viewBox && !root.viewBox.baseVal.width;
  if (unfitted) root.setAttribute('viewBox', Object.values(viewBox).join(' '));
  // From a data URL, so that a <foreignObject> leaves the canvas readable.
  const src = `data:image/svg+xml,${encodeURIComponent(unfitted ? new XMLSerializer().serializeToString(root) : text)}`;
  const image = Object.assign(new Image(width, height), { src });
  if (
    !(await image.decode().then(
      () => true,
      () => false,
    ))
  )
    return undefined;
  if (warnings.some(({ feature }) => feature === 'animation')) {
    document.body.append(image);
    await new Promise((resolve) => setTimeout(resolve, 2000));
  }
  return image;
}
