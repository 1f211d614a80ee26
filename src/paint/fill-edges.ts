import type { Context } from '../base/canvas.js';
import type { Box } from '../base/geometry/box.js';
import { guard } from '../base/guard.js';

/** The element's content box in CSS pixels, and the milliseconds that the run or glide has lasted. */
export interface EdgeContext {
  readonly width: number;
  readonly height: number;
  readonly time: number;
  /** The box round the painted artwork, in the same pixels. */
  readonly bounds: Box;
}

/** Sets a clip on `context`, within which the fill shows at `level`, a number between 0 and 1. */
export type FillEdge = (context: CanvasRenderingContext2D, level: number, box: EdgeContext) => void;

/** One repeat of an edge, `period` wide from `x`, that swings `swing` above and below `y`. It begins where it ends. */
type Motif = (context: Context, x: number, y: number, period: number, swing: number) => void;

const MIN_PERIOD_CSS_PIXELS = 6;

export interface EdgeStyle {
  /** The number of motifs across a square box. A wide box gets more motifs, not wider ones. */
  readonly repeats: number;
  /** How far a motif swings, as a share of its width. */
  readonly depth: number;
  /** In motifs a second. */
  readonly speed: number;
  readonly motif: Motif;
}

/** The width of an edge's motifs, the height that they swing about, and how far. */
export function placeEdge(
  { repeats, depth }: EdgeStyle,
  level: number,
  { width, height, bounds }: Omit<EdgeContext, 'time'>,
): { period: number; y: number; swing: number } {
  const period = Math.max(Math.min(width, 3 * height) / repeats, MIN_PERIOD_CSS_PIXELS);
  const depthLeft = bounds.height * (1 - level);
  // The edge flattens near the bottom and the top, so that nothing pops in or leaves a notch.
  return { period, y: bounds.y + depthLeft, swing: Math.min(period * depth, depthLeft, bounds.height - depthLeft) };
}

export function clipBelow(style: EdgeStyle, context: Context, level: number, box: EdgeContext): void {
  const { speed, motif } = style;
  const { period, y, swing } = placeEdge(style, level, box);
  let x = period * ((((box.time / 1000) * speed) % 1) - 2);
  context.beginPath();
  context.moveTo(x, 2 * box.height);
  for (context.lineTo(x, y); x < box.width + period; x += period) motif(context, x, y, period, swing);
  context.lineTo(x, 2 * box.height);
  context.clip();
}

const ripple: Motif = (context, x, y, period, swing) => {
  context.quadraticCurveTo(x + period / 4, y + 2 * swing, x + period / 2, y);
  context.quadraticCurveTo(x + (period * 3) / 4, y - 2 * swing, x + period, y);
};

const bite: Motif = (context, x, y, period, swing) => {
  context.lineTo(x, y - swing);
  context.quadraticCurveTo(x + period / 2, y + 3 * swing, x + period, y - swing);
};

/** A motif of straight lines through points given as shares of the period and of the swing. */
function polyline(...points: [across: number, down: number][]): Motif {
  return (context, x, y, period, swing) => {
    for (const [across, down] of points) context.lineTo(x + across * period, y + down * swing);
  };
}

export const EDGE_STYLES = {
  plain: { repeats: 1, depth: 0, speed: 0, motif: polyline([1, 0]) },
  spikes: { repeats: 16, depth: 1 / 4, speed: 2, motif: polyline([0.25, 1], [0.75, -1], [1, 0]) },
  rounded: { repeats: 16, depth: 1 / 6, speed: 2, motif: ripple },
  waves: { repeats: 2, depth: 1 / 20, speed: 0.9, motif: ripple },
  squares: { repeats: 8, depth: 1 / 4, speed: 1, motif: polyline([0, 1], [0.5, 1], [0.5, -1], [1, -1]) },
  bites: { repeats: 8, depth: 1 / 6, speed: 1, motif: bite },
} satisfies Record<string, EdgeStyle>;

/** An edge that never throws. After a call that has `failed`, the context may be in any state. */
export type SafeEdge = (...args: Parameters<FillEdge>) => 'failed' | void;

/** A user's edge that fails is reported once, and is a plain one from then on. */
export function guardEdge(edge: FillEdge): SafeEdge {
  let broken = false;
  return guard<Parameters<FillEdge>, ReturnType<SafeEdge>>(
    (...args) => void edge(...args),
    (...args) => {
      if (broken) return clipBelow(EDGE_STYLES.plain, ...args);
      broken = true;
      return 'failed';
    },
  );
}

/** How the artwork comes in: by fading, by scribbling, or rising behind a named edge or one of your own. */
export type FillEffect = 'fade' | 'scribble' | keyof typeof EDGE_STYLES | FillEdge;

export const FILL_EFFECTS = ['fade', 'scribble', ...Object.keys(EDGE_STYLES)] as Extract<FillEffect, string>[];
