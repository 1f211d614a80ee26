import { EMPTY_BOX } from '../../base/geometry/box.js';
import { IDENTITY } from '../../base/geometry/matrix.js';
import { memo } from '../../base/memo.js';
import { isGradient, type Paint } from '../../drawing/figure.js';
import { textsReading } from '../../read/svg/edits.js';
import { describe } from '../../read/svg/elements.js';
import type { Visit } from '../../read/svg/flatten.js';
import { inheritedValue, strokesFirst } from '../../read/svg/inherited.js';
import type { SvgNode } from '../../read/svg/node.js';
import { visiblePaint, visibleStroke } from '../../read/svg/paints.js';
import { parseFraction } from '../../read/svg/units.js';
import { shorten } from '../path-text.js';
import type { Brush } from './brush.js';
import { quote } from './literals.js';
import { refuse } from './survey.js';
import { textRuns, type TextRun } from './text-runs.js';

/** Code for how far each baseline moves a text down. It is run once the font is set. */
const BASELINE_SHIFTS = new Map([
  ['auto', ''],
  ['alphabetic', ''],
  ['baseline', ''],
  ['middle', " + ctx.measureText('x').actualBoundingBoxAscent / 2"],
  ['central', " + (ctx.measureText('').fontBoundingBoxAscent - ctx.measureText('').fontBoundingBoxDescent) / 2"],
  ['hanging', " + ctx.measureText('').fontBoundingBoxAscent * 0.8"],
]);

/** Texts are set this large and scaled down, because a canvas rounds the metrics of a small font. */
const FONT_PIXELS = 100;

/** What the texts of one file have in common. */
interface Typesetting {
  readonly embedsFont: boolean;
  /** The elements whose text is a parameter. */
  readonly variables: ReadonlySet<Element>;
  readonly usualFont: typeof usualFont;
}

/** A function that writes the code to paint a `<text>` of this file, in the fonts of the machine that runs it. */
export function textWriter(brush: Brush, root: Element): (visit: Visit) => void {
  const embedsFont = [...root.querySelectorAll('style')].some(({ textContent }) =>
    /@font-face[^}]*data:/.test(textContent),
  );
  const variables = new Set(brush.parameters.textKeys.flatMap((key) => textsReading(root, key)));
  const typesetting = { embedsFont, variables, usualFont: memo(usualFont) };
  return (visit) => writeText(brush, visit, typesetting);
}

function writeText(brush: Brush, { node, matrix }: Visit, typesetting: Typesetting): void {
  const { program, parameters } = brush;
  if (typesetting.embedsFont && !parameters.font) refuse('a web font, which is embedded with @font-face');
  const runs = textRuns(node, typesetting.variables);
  const zoom = FONT_PIXELS / node.style.fontSize;
  if (!runs.length || !Number.isFinite(zoom)) return;

  const textOf = ({ node: { element }, text, variable }: TextRun): string =>
    variable ? parameters.text(element.textContent.trim()) : quote(text);
  const fontOf = (run: TextRun): string =>
    program.call('useFont', 'ctx', ...fontArguments(brush, run.node, zoom, typesetting));
  const widthOf = (run: TextRun): string => `${fontOf(run)}.measureText(${textOf(run)}).width`;

  const writeRuns = (): void => {
    let y = 0;
    program.line('let x = 0;');
    runs.forEach((run, i) => {
      y = (run.y ?? y) + (run.dy ?? 0);
      if (run.x) program.line(`x = ${shorten(run.x * zoom)};`);
      else if (i) program.line(run.x === 0 ? 'x = 0;' : `x += ${widthOf(runs[i - 1])};`);
      if (run.dx) program.line(`x += ${shorten(run.dx * zoom)};`);
      const anchor = { middle: 0.5, end: 1 }[inheritedValue(run.node, 'text-anchor') ?? ''];
      if (anchor && (!i || run.x !== undefined)) {
        const end = runs.findIndex((later, k) => k > i && later.x !== undefined);
        const line = runs.slice(i, end < 0 ? undefined : end);
        const gaps = line.slice(1).flatMap(({ dx }) => (dx ? shorten(dx * zoom) : []));
        program.line(`x -= ${anchor} * (${[...line.map(widthOf), ...gaps].join(' + ')});`);
      }
      program.line(`${fontOf(run)};`);
      paintRun(brush, run.node, `${textOf(run)}, x, ${shorten(y * zoom)}${baselineShift(run.node)}`, zoom);
    });
  };
  program.saved(() => {
    const { a, b, c, d } = matrix;
    brush.transform({ ...matrix, a: a / zoom, b: b / zoom, c: c / zoom, d: d / zoom });
    program.block('{', writeRuns);
  });
}

/** The font of text that states none, or only a family. Each browser has its own, and a smaller one for monospace. */
function usualFont(family: string): { family: string; size: number } {
  const probe = document.documentElement.appendChild(document.createElement('i'));
  Object.assign(probe.style, { font: 'initial' }, family && { fontFamily: family });
  const { fontFamily, fontSize } = getComputedStyle(probe);
  probe.remove();
  return { family: family || `${fontFamily}, serif`, size: parseFloat(fontSize) };
}

function fontArguments({ parameters }: Brush, node: SvgNode, zoom: number, typesetting: Typesetting): string[] {
  const [style, weight, stated, spacing] = ['font-style', 'font-weight', 'font-family', 'letter-spacing'].map((name) =>
    inheritedValue(node, name),
  );
  const usual = typesetting.usualFont(stated ?? '');
  const size = inheritedValue(node, 'font-size') ? node.style.fontSize : usual.size;
  const font = [style, weight, `${shorten(size * zoom)}px`].filter(Boolean).join(' ');
  const gap = node.distance(spacing ?? '') * zoom;
  return [parameters.fontWith(font, usual.family), ...(gap ? [quote(`${shorten(gap)}px`)] : [])];
}

function baselineShift(node: SvgNode): string {
  const aligned = node.style.own['alignment-baseline'];
  const baseline = aligned && aligned !== 'auto' ? aligned : (inheritedValue(node, 'dominant-baseline') ?? 'auto');
  return BASELINE_SHIFTS.get(baseline) ?? refuse(`the baseline "${baseline}" of ${describe(node.element)}`);
}

/** `args` are those of `fillText`. The opacity of the `<text>` itself is a layer's. */
function paintRun(brush: Brush, node: SvgNode, args: string, zoom: number): void {
  const { inherited, own } = node.style;
  if (inherited.visibility !== 'visible') return;
  if (/url\(/.test(inherited.fill + inherited.stroke)) refuse(`the gradient or pattern on ${describe(node.element)}`);
  const opacity = node.tag === 'text' ? 1 : parseFraction(own.opacity ?? '', 1);
  const fill = visiblePaint(node, 'fill', IDENTITY, opacity);
  const stroke = visibleStroke(node, IDENTITY, opacity);
  const paint = (kind: 'fill' | 'stroke', color: Paint): void => {
    if (isGradient(color)) refuse(`the gradient on ${describe(node.element)}`);
    brush.withStyle(`${kind}Style`, color, EMPTY_BOX, () => brush.program.line(`ctx.${kind}Text(${args});`));
  };
  const steps = [
    () => fill && paint('fill', fill),
    () => {
      if (!stroke) return;
      const { width, dashes, dashOffset } = stroke;
      brush.takeUp({
        ...stroke,
        width: width * zoom,
        dashes: dashes.map((dash) => dash * zoom),
        dashOffset: dashOffset * zoom,
      });
      paint('stroke', stroke.paint);
    },
  ];
  for (const step of strokesFirst(node) ? steps.reverse() : steps) step();
}
