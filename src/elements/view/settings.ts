import type { Plan } from '../../drawing/plan/plan.js';
import { EDGE_STYLES, type FillEffect } from '../../paint/fill-edges.js';
import { ARTWORK_MODES, BRUSHES, type ArtworkMode, type BrushName } from '../../paint/look.js';
import type { LoadSettings } from '../../read/load/outside-files.js';
import { TRACE_MODES, type TraceMode } from '../../route/trace.js';
import type { Easing } from '../../time/easing.js';
import { DIRECTIONS, type Direction } from '../../time/run-spec.js';
import { SEQUENCES, type Sequence } from '../../time/sequences.js';
import type { TimingFunction } from '../../time/wishes.js';
import type { ControlLabels } from '../controls/labels.js';
import * as format from '../host/formats.js';
import { HostElement } from '../host/host-element.js';
import { RESOLVE, setting } from '../host/setting.js';
import { NATURAL, PRESETS, type PresetName } from './presets.js';

/** The settings for look and running that only hold a value. Controllers read them. */
export class PathViewSettings extends HostElement {
  /** Other defaults for these settings, each of which still wins when it is set. All have `sequence="natural"` and `speed="1"`. `sketch` adds a `pencil` brush, `neon` a `neon` one, `diagram` adds `artwork="each"`, and `whiteboard` adds that, a `marker` brush, a `hand` and a `scribble`. */
  @setting(format.keyword(Object.keys(PRESETS))) preset?: PresetName;

  /** The URL of a [plan](plan.md), which says what is drawn when. The property also takes the object. It makes `sequence` `natural`. */
  @setting(format.PLAN) plan?: string | Plan;

  /** What the pen follows: the `edges` that a person sees, the file's `geometry`, hidden or not, or the centre lines of `handwriting`. It is `geometry` under `artwork="none"` and for paths from code. */
  @setting(format.keyword(TRACE_MODES), (view: PathViewSettings & { path?: unknown }) =>
    view.artwork === 'none' || view.path ? 'geometry' : 'edges',
  )
  trace!: TraceMode;

  /** The outlines' colour, `currentColor` and `var()` included. Unset, each shape has its stroke's paint, or else its fill's. */
  @setting(format.COLOR) pathColor?: string;

  /** Gives outlines their natural colours even though `path-color` is set. */
  @setting(format.FLAG, false) naturalColors!: boolean;

  /** The outlines' width in CSS pixels. Unset, each shape has its own stroke, or else a 1.5 px line. */
  @setting(format.WIDTH) pathWidth?: number;

  /** What the pen leaves: a `plain` line, `ink` that swells and tapers, a grainy `pencil`, a broad `marker`, or `neon` that glows. A brush's own width goes with the size of the picture. */
  @setting(format.keyword(BRUSHES), 'plain') brush!: BrushName;

  /** What is seen to draw: a `hand`, a `pencil`, a `marker`, `none`, or the URL of an image. The `pen` slot wins on the page. */
  @setting(format.TEXT) pen?: string;

  /** Where that image touches the paper: `x y`, in shares of its size. */
  @setting(format.POINT, '0 0') penTip!: string;

  /** The pen's longer side, as a share of the box's. A hand's arm does not count. */
  @setting(format.FACTOR) penSize?: number;

  /** The colour of the hand. */
  @setting(format.COLOR) penSkin?: string;

  /** It is `fixed`, or it will `follow` the steps: it frames the one that is being drawn, glides to the next, and ends on the whole picture. */
  @setting(format.keyword(['fixed', 'follow']), 'fixed') camera!: 'fixed' | 'follow';

  /** How close the camera may go. */
  @setting(format.ZOOM, 3) cameraZoom!: number;

  /** When the file's own look shows: `after` the outlines, on `each` shape as its outline completes, `under` them from the start, or `none`. */
  @setting(format.keyword(ARTWORK_MODES), 'after') artwork!: ArtworkMode;

  /** Keeps the outlines beneath the finished artwork. */
  @setting(format.FLAG, false) keepOutline!: boolean;

  /** How the artwork comes in: by a `fade`, as the pen goes to and fro in a `scribble`, or rising behind the edge `plain`, `spikes`, `rounded`, `waves`, `squares` or `bites`. The property also takes a function that sets a clip. */
  @setting(format.orFunction(format.keyword(['fade', 'scribble', ...Object.keys(EDGE_STYLES)])), 'fade')
  fillEffect!: FillEffect;

  /** Fills with one colour in place of the natural ones. Paths from code are filled only when it is set. */
  @setting(format.COLOR) fillColor?: string;

  /** From 0 to 1. Erases the outlines up to this point, for a travelling segment. */
  @setting(format.FRACTION, 0) trimStart!: number;

  /** Who draws when: all `together`, `one-by-one` at constant speed, with starts that `stagger`, or in the `natural` order, direction and rhythm of a person. It is `one-by-one` for handwriting. */
  @setting(format.keyword(SEQUENCES), (view: PathViewSettings) =>
    view.trace === 'handwriting' ? 'one-by-one' : 'together',
  )
  sequence!: Sequence;

  /** Shapes take their turns in `document` order, or in `reading` order: line by line, in the element's CSS `direction`. It does not apply to `natural`. */
  @setting(format.keyword(['document', 'reading']), 'document') order!: 'document' | 'reading';

  /** Times each shape: `(shape, count) => ({start, end, reverse, easing, static})`, or `null` to leave it untraced. A file can say the same by `data-start`, `data-end`, `data-reverse`, `data-static` and `data-ignore`. */
  @setting(format.FUNCTION, undefined, false) timing?: TimingFunction;

  /** The wait before a run starts. */
  @setting(format.TIME, 0) delay!: number;

  /** The time for `percentage` to go from 0 to 1. It is 1500 under `autoplay` and `trigger`. */
  @setting(format.TIME, (view: PathViewSettings) => (view.autoplay || view.trigger ? 1500 : 350)) duration!: number;

  /** Sets the pace in place of `duration`, unless that is set too. At 1 the pen is a brisk hand: about a second for an icon, and ten for a flow chart. */
  @setting(format.FACTOR) speed?: number;

  /** A CSS easing, or the name of one of Android's interpolators. It is `accelerate-decelerate` under `autoplay` and `trigger`, unless `sequence` is `natural`. */
  @setting(format.EASING, (view: PathViewSettings) =>
    (view.autoplay || view.trigger) && view.sequence !== 'natural' ? 'accelerate-decelerate' : 'linear',
  )
  easing!: Easing;

  /** The time that a whole fill takes. For a `scribble` it is half that of the outlines, unless it is set. */
  @setting(format.TIME, 300) fillDuration!: number;

  /** As `easing`, for the fill. */
  @setting(format.EASING, 'linear') fillEasing!: Easing;

  /** From 0 to 1. In a run the line erases itself this far behind the pen, and no artwork comes in. The run lasts that much longer. */
  @setting(format.FRACTION) trail?: number;

  /** How often a run plays: a number, or `infinite`. */
  @setting(format.COUNT, 1) iterations!: number;

  /** The pause between iterations. */
  @setting(format.TIME, 0) iterationDelay!: number;

  /** `normal`, `reverse`, or `alternate` between the two. */
  @setting(format.keyword(DIRECTIONS), 'normal') direction!: Direction;

  /** How many of `steps` show: 0 is blank, and all or more is the finished picture. The first value shows at once, and a change plays there. It takes the place of `autoplay`. */
  @setting(format.NUMERAL) step?: number;

  /** Shows a bar beneath the element, with play and pause, previous and next step, and a scrubber. */
  @setting(format.FLAG, false) controls!: boolean;

  /** What the controls say, in place of English: `{play, pause, previous, next, position, step}`. The last is as `Step {step} of {steps}`. */
  @setting(format.RECORD, undefined, false) controlLabels?: Readonly<Partial<ControlLabels>>;

  /** Runs when first visible, and again for each new source, unless a script has started a run first. */
  @setting(format.FLAG, false) autoplay!: boolean;

  /** `enter` plays each time the element comes into view. `hover` plays forwards while it, or the link or button round it, is hovered or has keyboard focus, and back when not. */
  @setting(format.keyword(['enter', 'hover'])) trigger?: 'enter' | 'hover';

  /** How much must be in view for `autoplay` and `enter`: a share of the element, or of its scroller if that is smaller. */
  @setting(format.FRACTION, 0) threshold!: number;

  /** Lets scrolling drive the run: by the element's place in `view`, or by its scroller's whole `scroll`. */
  @setting(format.keyword(['view', 'scroll'])) timeline?: 'view' | 'scroll';

  /** For `view`, as CSS `animation-range`: `cover`, `contain`, `entry 25% exit 50%`. Unset, it is from entering until centred. */
  @setting(format.TIMELINE_RANGE) timelineRange?: string;

  /** The direction of that scrolling: `block` or `inline`. */
  @setting(format.keyword(['block', 'inline']), 'block') timelineAxis!: 'block' | 'inline';

  /** `auto` jumps to the end for people who prefer reduced motion; `always` animates regardless. */
  @setting(format.keyword(['auto', 'always']), 'auto') motion!: 'auto' | 'always';

  /** @internal */
  [RESOLVE](name: string, stated: unknown): unknown {
    if (name === 'plan' || name === 'preset') return stated;
    const defaults: Record<string, unknown> | undefined = PRESETS[this.preset!] ?? (this.plan && NATURAL);
    return (name === 'sequence' && this.plan ? undefined : stated) ?? defaults?.[name];
  }
}

/** The settings that are about a file, which only `<path-view>` has. */
export interface FileSettings extends Omit<LoadSettings, 'base'> {
  readonly viewBox?: string;
  readonly preserveAspectRatio?: string;
  readonly dpi?: number;
  readonly loading?: 'eager' | 'lazy';
  readonly colors?: Readonly<Record<string, string>>;
  readonly texts?: Readonly<Record<string, string>>;
}
