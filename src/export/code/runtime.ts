import { MAX_PIECES_PER_CURVE } from '../../paint/layout.js';

/** The functions that generated code may call. A module gets only those that it uses. */
export const RUNTIME = {
  check: `
/** Throws if \`render\` was called wrongly. \`colors\` and \`texts\` name its parameters. */
function check(ctx, width, height, options, colors = [], texts = []) {
  const fail = (Type, name, wanted, value) => {
    const found = typeof value === 'string' ? JSON.stringify(value) : Object(value) === value ? 'this ' + typeof value : String(value);
    throw new Type(\`render: \${name} must be \${wanted}, not \${found}\`);
  };
  const inRange = (name, value, most, wanted) => {
    if (typeof value !== 'number') fail(TypeError, name, wanted, value);
    if (!(value >= 0 && value <= most)) fail(RangeError, name, wanted, value);
  };
  if (typeof ctx?.beginPath !== 'function') fail(TypeError, 'ctx', "a canvas's 2D context", ctx);
  inRange('width', width, Number.MAX_VALUE, 'a finite number from 0 up');
  inRange('height', height, Number.MAX_VALUE, 'a finite number from 0 up');
  if (typeof options !== 'object' || !options) fail(TypeError, 'options', 'an object', options);
  if (options.percentage !== undefined) inRange('percentage', options.percentage, 1, 'a number from 0 to 1');
  for (const name of colors) {
    const { [name]: value = 'black' } = options;
    const valid = typeof value === 'string' ? (globalThis.CSS?.supports('color', value) ?? true) : value?.addColorStop || value?.setTransform;
    if (!valid) fail(TypeError, name, 'a CSS colour', value);
  }
  for (const name of texts) {
    const { [name]: value = '' } = options;
    if (typeof value !== 'string' && typeof value !== 'number') fail(TypeError, name, 'text', value);
  }
}`,

  checkFont: `
/** A canvas would ignore a font that it cannot read, and set the text in another size. */
function checkFont(name, family) {
  if (family === null || (typeof family === 'string' && (globalThis.CSS?.supports('font', \`1px \${family}\`) ?? true))) return;
  const found = typeof family === 'string' ? JSON.stringify(family) : 'this ' + typeof family;
  throw new TypeError(\`render: \${name} must be a font family as CSS has it, such as '"Source Sans 3", sans-serif', not \${found}\`);
}`,

  measure: `
/** Splits path data into contours of curves, and marks the distance at even steps along each curve. */
function measure(data) {
  let length = 0;
  const contours = data.split(/(?=M)/).map((text) => {
    let [pen, ...steps] = text.match(/[^A-Z]+/g).map((step) => step.split(' ').map(Number));
    const start = length;
    const curves = steps.map((step) => {
      const points = [...pen, ...step];
      const marks = [length];
      for (let i = 1, count = step.length > 2 ? 32 : 1; i <= count; i++) {
        const next = control(points, i / count);
        marks.push((length += Math.hypot(next[0] - pen[0], next[1] - pen[1])));
        pen = next;
      }
      return { points, marks };
    });
    return { curves, start, end: length, closed: text.endsWith('Z') };
  });
  return { contours, length };
}

/** Control point \`index\` of the part of a curve between two parameters. */
function control(points, from, to, index = 0) {
  for (let i = 0; points.length > 2; i++) {
    points = points.slice(2).map((end, k) => points[k] + (end - points[k]) * (i < index ? to : from));
  }
  return points;
}`,

  trace: `
/**
 * Makes the part of a path between two fractions of its length the current path. Curves are split into
 * pieces of about \`step\`, since a canvas strokes a long one less exactly.
 */
function trace(ctx, { contours, length }, from = 0, to = 1, step = Infinity) {
  ctx.beginPath();
  for (const { curves, start, end, closed } of contours) {
    let begun = false;
    for (const { points, marks } of curves) {
      const size = marks.at(-1) - marks[0];
      const count = points.length > 4 ? Math.min(Math.round(size / step), ${MAX_PIECES_PER_CURVE}) || 1 : 1;
      for (let piece = 0; piece < count; piece++) {
        const a = parameter(marks, Math.max(from * length, marks[0] + (size * piece) / count));
        const b = parameter(marks, Math.min(to * length, marks[0] + (size * (piece + 1)) / count));
        if (a >= b) continue;
        if (!begun) ctx.moveTo(...control(points, a));
        begun = true;
        const rest = [1, 2, 3].slice(0, points.length / 2 - 1).flatMap((i) => control(points, a, b, i));
        ctx[['lineTo', 'quadraticCurveTo', 'bezierCurveTo'][rest.length / 2 - 1]](...rest);
      }
    }
    if (closed && begun && from * length <= start && to * length >= end) ctx.closePath();
  }
}

/** A curve's parameter at a distance along its path. */
function parameter(marks, distance) {
  const next = marks.findIndex((mark) => mark > distance);
  if (next <= 0) return next < 0 ? 1 : 0;
  return (next - (marks[next] - distance) / (marks[next] - marks[next - 1])) / (marks.length - 1);
}`,

  eachContour: `
/** Traces one contour at a time, and tells \`paint\` how much of its beginning is left out. */
function eachContour(ctx, { contours, length }, from, to, step, paint) {
  for (const contour of contours) {
    trace(ctx, { contours: [contour], length }, from, to, step);
    paint(Math.max(from * length - contour.start, 0));
  }
}`,

  turn: `
/** How much is drawn of a shape whose turn runs from \`start\` to \`end\`. */
function turn(percentage, start, end) {
  return percentage >= 1 ? 1 : percentage <= start ? 0 : Math.min((percentage - start) / (end - start), 1);
}`,

  ease: `
/** Reads an easing off its values at even steps. */
function ease(values, share) {
  const place = share * (values.length - 1);
  const i = Math.min(Math.floor(place), values.length - 2);
  return values[i] + (values[i + 1] - values[i]) * (place - i);
}`,

  gradient: `
function gradient(ctx, numbers, stops) {
  const style = numbers.length > 4 ? ctx.createRadialGradient(...numbers) : ctx.createLinearGradient(...numbers);
  for (const [offset, color] of stops) style.addColorStop(offset, color);
  return style;
}`,

  layer: `
/** Paints on a canvas of its own, and composites that as a whole. */
function layer(ctx, alpha, operation, paint) {
  // An element where there is one, since Chromium does not smooth the clips of an OffscreenCanvas.
  const own = (ctx.canvas.cloneNode?.() ?? new OffscreenCanvas(ctx.canvas.width, ctx.canvas.height)).getContext('2d');
  own.setTransform(ctx.getTransform());
  paint(own);
  ctx.save();
  ctx.resetTransform();
  ctx.globalAlpha *= alpha;
  ctx.globalCompositeOperation = operation;
  ctx.drawImage(own.canvas, 0, 0);
  ctx.restore();
}`,

  useFont: `
function useFont(ctx, font, letterSpacing = '0px') {
  const plain = { textAlign: 'left', textBaseline: 'alphabetic', direction: 'ltr' };
  return Object.assign(ctx, plain, { font, letterSpacing, textRendering: 'geometricPrecision' });
}`,
};

export type Routine = keyof typeof RUNTIME;

/** The names that generated code declares or relies on. */
export const OWN_NAMES = [
  ...Object.keys(RUNTIME),
  ...['control', 'parameter', 'render', 'PATHS', 'EASINGS', 'WIDTH', 'HEIGHT', 'Math'],
  ...['ctx', 'width', 'height', 'options', 'scale', 'scaleX', 'scaleY', 'pixel', 'skipped', 'x'],
];
