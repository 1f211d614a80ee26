/** A program written against version 0.1.0. It must keep compiling and running as it is, so it is only ever added to. */
import { interpolators, PathView, PathViewError, prefetch } from 'path-view';
import type { Animator, Drawing, FillEdge, Playback, Shape, TimingFunction, Tip, Warning } from 'path-view';
import { loadVectorDrawable, type MorphState } from 'path-view/android';
import { toAnimatedSvg, toBlob, toCanvasCode, type BlobOptions } from 'path-view/export';
import { Path, PathMeasure, type Box } from 'path-view/measure';

const MARKUP = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><title>Two</title><use href="#none"/>
  <path id="short" d="M10 20H30" stroke="#f00"/><path id="long" d="M10 60H70" stroke="#00f"/></svg>`;
const VECTOR =
  '<vector width="9" height="9" viewportWidth="9" viewportHeight="9"><path pathData="M0 0H4V3Z" fillColor="#000"/></vector>';

const timing: TimingFunction = (shape: Shape, count: number) => ({ start: shape.index / count, easing: 'linear' });
const edge: FillEdge = (context, level, { width, height }) => {
  context.rect(0, 0, width * level, height);
  context.clip();
};

async function draw(): Promise<unknown[]> {
  const view: PathView = document.body.appendChild(document.createElement('path-view'));
  view.style.width = '100px';
  view.source = MARKUP;
  view.colors = { red: 'teal' };
  view.sequence = 'one-by-one';
  view.fillEffect = edge;
  const drawing: Drawing = await view.ready;
  const [{ code }]: readonly Warning[] = drawing.warnings;
  view.percentage = 0.5;
  const tip: Tip | null = view.tip;

  const heard: (string | null)[] = [];
  view.addEventListener('shapeend', ({ detail }) => heard.push(detail.id));
  view.timing = timing;
  const animator: Animator = view.animator().delay(1).duration(60).fillDuration(20);
  const playback: Playback = animator
    .interpolator(interpolators.decelerate(2))
    .listenerEnd(() => heard.push('end'))
    .start();
  const ended: boolean = await playback.finished;

  view.fillEffect = 'waves';
  const options: BlobOptions = { percentage: 0.5, width: 40 };
  const exported = [
    (await toBlob(view, options)).type,
    (await toAnimatedSvg(view)).startsWith('<svg'),
    (await toCanvasCode(view, { colors: { '#00f': 'accent' } })).includes('accent'),
  ];
  const lengths = drawing.shapes.map(({ length }) => length);
  return [drawing.title, lengths, code, Math.round(tip!.x), heard, ended, view.state, exported];
}

function measure(): unknown[] {
  const path = new Path().moveTo(0, 0).lineTo(30, 0).rLineTo(0, 40);
  const bounds: Box = path.computeBounds();
  const [pos, tan] = [new Float64Array(2), new Float64Array(2)];
  const closed = new PathMeasure(path, true);
  closed.getPosTan(50, pos, tan);
  return [closed.getLength(), bounds.height, [...pos], [...tan]];
}

async function android(): Promise<unknown[]> {
  const button = document.body.appendChild(document.createElement('morph-button'));
  button.toggle();
  const state: MorphState = button.state;
  const view = new PathView();
  view.source = await loadVectorDrawable(VECTOR);
  return [state, (await view.ready).shapes[0].length];
}

const failure = prefetch('data:text/plain,words').catch((error) => error instanceof PathViewError && error.code);
Object.assign(window, { results: Promise.all([draw(), measure(), android(), failure]) });
