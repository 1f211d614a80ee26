import { transformBox } from '../../base/geometry/box.js';
import { SVG_NAMESPACE } from '../../base/xml/dom.js';
import { formatTree, svgTree, type SvgTree } from '../../base/xml/markup.js';
import { viewportAttributes } from '../../drawing/fit.js';
import { viewMatrix } from '../../drawing/picture.js';
import type { DrawingElement } from '../../elements/view/drawing-element.js';
import { EDGE_STYLES, type EdgeStyle } from '../../paint/fill-edges.js';
import { artworkBounds } from '../../paint/layout.js';
import { levelOf, type Scene } from '../../paint/scene.js';
import { warnOfUnknownOptions } from '../option-names.js';
import { round } from '../path-text.js';
import { refusal, subjectOf, type RunSettings } from '../subject.js';
import { tint, useLayer } from './artwork.js';
import { cycleOf } from './cycle.js';
import { defineFilter } from './filter.js';
import { Keyframes } from './keyframes.js';
import { animateOutlines } from './outlines.js';
import { risingRegion } from './rising-edge.js';
import { Sheet } from './sheet.js';

/** Markup of an SVG that plays the element's run by CSS alone, also inside an `<img>`. */
export function toAnimatedSvg(view: DrawingElement): Promise<string>;
export async function toAnimatedSvg(view: DrawingElement, given?: unknown): Promise<string> {
  warnOfUnknownOptions('toAnimatedSvg', view, given, {});
  const { scene, size, settings, run, filter: cssFilter } = await subjectOf(view);
  const { picture, look } = scene;
  const { viewBox, preserveAspectRatio, title, description } = picture.drawing;
  if (settings.timeline)
    throw refusal('An animated SVG', `timeline="${settings.timeline}", which follows the scroll of a page`);
  const edge = look.artwork === 'after' ? edgeOf(settings) : undefined;
  const calm = settings.motion === 'auto';
  const labels = Object.entries({ title: settings.alt ?? title, desc: description });

  const keyframes = new Keyframes(cycleOf(run));
  const sheet = new Sheet(size, viewMatrix(picture, size));
  const filter = defineFilter(cssFilter, sheet);
  const ink = await animateOutlines(scene, sheet, keyframes);
  const layers =
    look.artwork === 'none'
      ? ink
      : bringIn(
          tint(await useLayer(picture, 'artwork', sheet), look.fillColor, sheet),
          ink,
          scene,
          edge,
          sheet,
          keyframes,
        );

  const content = [
    ...labels.flatMap(([tag, text]) => (text ? { ...svgTree(tag), text } : [])),
    { ...svgTree('style'), text: keyframes.text(calm) },
    ...sheet.definitions.trees,
    svgTree('g', { style: 'isolation:isolate', filter }, layers),
  ];
  const viewport =
    preserveAspectRatio === 'unscaled'
      ? viewportAttributes(sheet.box, 'xMinYMin meet', size)
      : viewportAttributes(transformBox(viewBox, sheet.view), preserveAspectRatio, size);
  return `<svg xmlns="${SVG_NAMESPACE}"${viewport} fill="none">\n${content.map(formatTree).join('\n')}\n</svg>\n`;
}

function edgeOf({ fillEffect }: RunSettings): EdgeStyle | undefined {
  if (typeof fillEffect === 'function') throw refusal('An animated SVG', 'a custom edge function in fillEffect');
  return fillEffect === 'fade' || fillEffect === 'scribble' ? undefined : EDGE_STYLES[fillEffect];
}

/** Mixes outlines and artwork as the element's painter does. */
function bringIn(
  artwork: SvgTree,
  ink: SvgTree[],
  scene: Scene,
  edge: EdgeStyle | undefined,
  sheet: Sheet,
  keyframes: Keyframes,
): SvgTree[] {
  const { picture, look, fillPercentage } = scene;
  const levels = keyframes.cycle.moments.map((moment) => levelOf(scene, moment));
  const replacing = fillPercentage >= 1 && !look.keepOutline;
  const faded = (opacityAt: (level: number) => number, trees: SvgTree[], style?: string): SvgTree => {
    const name = keyframes.play(levels.map(opacityAt), 0.002, (value) => `opacity:${round(value, 4)}`);
    return svgTree('g', { class: name, style }, trees);
  };
  const untilWhole = (level: number): number => (replacing && level >= 1 ? 0 : 1);

  if (look.artwork === 'under') return [artwork, faded(untilWhole, ink)];
  if (!edge) {
    if (!replacing) return [...ink, faded((level) => level, [artwork])];
    return [faded((level) => 1 - level, ink), faded((level) => level, [artwork], 'mix-blend-mode:plus-lighter')];
  }
  const region = risingRegion(edge, { ...sheet.size, bounds: artworkBounds(picture, sheet.size) }, levels, keyframes);
  const below = (fill: string): SvgTree => svgTree('g', { fill, transform: `scale(${sheet.ratio})` }, [region]);
  const above = replacing ? sheet.mask([svgTree('rect', { ...sheet.box, fill: '#fff' }), below('#000')]) : undefined;
  return [svgTree('g', { mask: above }, ink), svgTree('g', { mask: sheet.mask([below('#fff')]) }, [artwork])];
}
