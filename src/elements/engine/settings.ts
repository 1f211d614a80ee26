import type { FillEffect } from '../../paint/fill-edges.js';
import type { ArtworkMode, BrushName } from '../../paint/look.js';
import type { Easing } from '../../time/easing.js';
import { DIRECTIONS, type Direction } from '../../time/run-spec.js';
import type { Sequence } from '../../time/sequences.js';
import type { TimingFunction } from '../../time/wishes.js';
import type { ControlLabels } from '../controls/labels.js';
import * as format from '../host/formats.js';
import { HostElement } from '../host/host-element.js';
import { setting } from '../host/setting.js';

/** The settings that `<path-view>` has as attributes, and that a prepared drawing fixes. `PathViewSettings` says what each means. */
export interface LookSettings {
  readonly trace: string;
  readonly naturalColors: boolean;
  readonly brush: BrushName;
  readonly pen?: string;
  readonly penTip: string;
  readonly penSize?: number;
  readonly penSkin?: string;
  readonly camera: 'fixed' | 'follow';
  readonly cameraZoom: number;
  readonly artwork: ArtworkMode;
  readonly keepOutline: boolean;
  readonly fillEffect: FillEffect;
  readonly fillColor?: string;
  readonly trimStart: number;
  readonly sequence: Sequence;
  readonly order: 'document' | 'reading';
  readonly timing?: TimingFunction;
}

/** The key under which an element has those. */
export const LOOK = Symbol();

/** The settings of every element that plays a picture. They only hold a value, and controllers read them. */
export abstract class PlaySettings extends HostElement {
  /** The outlines' colour, `currentColor` and `var()` included. Unset, each shape has its stroke's paint, or else its fill's. */
  @setting(format.COLOR) pathColor?: string;

  /** The outlines' width in CSS pixels. Unset, each shape has its own stroke, or else a 1.5 px line. */
  @setting(format.WIDTH) pathWidth?: number;

  /** The wait before a run starts. */
  @setting(format.TIME, 0) delay!: number;

  /** The time for `percentage` to go from 0 to 1. It is 1500 under `autoplay` and `trigger`. */
  @setting(format.TIME, (view: PlaySettings) => (view.autoplay || view.trigger ? 1500 : 350)) duration!: number;

  /** Sets the pace in place of `duration`, unless that is set too. At 1 the pen is a brisk hand: about a second for an icon, and ten for a flow chart. */
  @setting(format.FACTOR) speed?: number;

  /** A CSS easing, or the name of one of Android's interpolators. It is `accelerate-decelerate` under `autoplay` and `trigger`, unless `sequence` is `natural`. */
  @setting(format.EASING, (view: PlaySettings) =>
    (view.autoplay || view.trigger) && view[LOOK].sequence !== 'natural' ? 'accelerate-decelerate' : 'linear',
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
  abstract get [LOOK](): LookSettings;
}
