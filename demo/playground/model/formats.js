import {
  toAnimatedSvg,
  toAnimatedVector,
  toBlob,
  toCanvasCode,
  toLottie,
  toPlan,
  toPrepared,
  toVideo,
} from '../../../src/export/index.ts';
import { dotLottieOf } from '../../../src/export/dot-lottie.ts';
import { planText } from '../../../src/export/plan-text.ts';

const FRAME = ['width', 'height', 'padding', 'background'];
const FILM = [...FRAME, 'poster', 'signal', 'onProgress'];
const APP = ['width', 'height', 'padding', 'onWarning'];

const video = (format) => (view, options) => toVideo(view, { ...options, format });
/** It always has `settings`, so that opening it also restores those that were at their defaults. */
const planFile = async (view) => planText({ version: 1, settings: {}, ...(await toPlan(view)) });

/** Lottie has no margin, so it gets the box within that, enlarged to the chosen side. */
const lottie =
  (write) =>
  async (view, { width, height, padding, onWarning }) => {
    const side = Math.max(width, height);
    const enlarged = (length) => ((length - 2 * padding) * side) / (side - 2 * padding);
    return write(await toLottie(view, { width: enlarged(width), height: enlarged(height), onWarning }));
  };

/** Android takes only such names for a resource. */
const asResource = (stem) => `avd_${stem.toLowerCase().replace(/[^a-z\d]+/g, '_')}`;

/** Each export: how its file's name ends, what it is for, what makes it, which of `optionsFor` it takes, and any rule for its name. */
export const FORMATS = {
  MP4: ['.mp4', 'Slides and posts', video('mp4'), [...FILM, 'audio']],
  WebM: ['.webm', 'Video for the web', video('webm'), [...FILM, 'audio']],
  GIF: ['.gif', 'Mail and chat', video('gif'), [...FILM, 'loop']],
  'Animated SVG': ['.animated.svg', 'Sharp, with no script', toAnimatedSvg, FRAME],
  'This frame': ['.png', 'A still, as PNG', toBlob, FRAME],
  Player: ['.pathview', 'For <path-player> on a page', toPrepared, []],
  'Canvas code': ['.js', 'For a programmer', toCanvasCode, []],
  Lottie: ['.json', 'For apps and design tools', lottie(JSON.stringify), APP],
  dotLottie: ['.lottie', 'The same, zipped', lottie(dotLottieOf), APP],
  'Android drawable': ['.xml', 'For res/drawable', toAnimatedVector, ['onWarning'], asResource],
  Plan: ['.plan.json', 'Steps and settings', planFile, []],
};

export const stemOf = ({ name = 'text' }) => name.replace(/\.svgz?$/i, '');

/** The longer side is as chosen, and the box within the margin has the picture's own shape. */
function optionsFor({ download, recording }, { ratio, colors }) {
  const side = Number(download.side);
  const padding = Math.round(side * Number(download.padding));
  const shorter = Math.max(Math.round((side - 2 * padding) * Math.min(ratio, 1 / ratio)), 1) + 2 * padding;
  return {
    width: ratio >= 1 ? side : shorter,
    height: ratio >= 1 ? shorter : side,
    padding,
    background: download.transparent ? 'transparent' : colors.background,
    poster: download.poster ? 'last' : undefined,
    loop: download.once ? 1 : undefined,
    audio: recording?.file,
  };
}

/** Resolves with a `File`. `watch` is the `signal` and `onProgress` of a video, and any `onWarning`. */
export async function exportAs(format, work, stage, watch) {
  const [ending, , make, takes, rename = String] = FORMATS[format];
  await stage.shown;
  await stage.view.ready;
  const options = Object.entries({ ...optionsFor(work, stage), ...watch });
  const content = await make(stage.view, Object.fromEntries(options.filter(([name]) => takes.includes(name))));
  return new File([content], rename(stemOf(work.source)) + ending, { type: content.type });
}

export function saveFile(file) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
