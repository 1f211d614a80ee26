import type { Plan } from '../../drawing/plan/plan.js';
import { FILL_EFFECTS, type FillEffect } from '../../paint/fill-edges.js';
import { ARTWORK_MODES, BRUSHES, type ArtworkMode, type BrushName } from '../../paint/look.js';
import type { LoadSettings } from '../../read/load/outside-files.js';
import { TRACE_MODES, type TraceMode } from '../../route/trace.js';
import { SEQUENCES, type Sequence } from '../../time/sequences.js';
import type { TimingFunction } from '../../time/wishes.js';
import { PlayingElement } from '../engine/playing-element.js';
import { LOOK, type LookSettings } from '../engine/settings.js';
import * as format from '../host/formats.js';
import { RESOLVE, setting } from '../host/setting.js';
import { NATURAL, PRESETS, SET_BY_PRESETS, type PresetName } from './presets.js';

/** The settings that decide how a picture is prepared, and its look. A prepared drawing has them fixed. */
export abstract class PathViewSettings extends PlayingElement implements LookSettings {
  /** Other defaults for these settings, each of which still wins when it is set. All have `sequence="natural"` and `speed="1"`. `sketch` adds a `pencil` brush, `neon` a `neon` one, `diagram` adds `artwork="each"`, and `whiteboard` adds that, a `marker` brush, a `hand` and a `scribble`. */
  @setting(format.keyword(Object.keys(PRESETS))) preset?: PresetName;

  /** The URL of a [plan](plan.md), which says what is drawn when. The property also takes the object. It makes `sequence` `natural`. */
  @setting(format.PLAN) plan?: string | Plan;

  /** What the pen follows: the `edges` that a person sees, the file's `geometry`, hidden or not, or the centre lines of `handwriting`. It is `geometry` under `artwork="none"` and for paths from code. */
  @setting(format.keyword(TRACE_MODES), (view: PathViewSettings & { path?: unknown }) =>
    view.artwork === 'none' || view.path ? 'geometry' : 'edges',
  )
  trace!: TraceMode;

  /** Gives outlines their natural colours even though `path-color` is set. */
  @setting(format.FLAG, false) naturalColors!: boolean;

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
  @setting(format.orFunction(format.keyword(FILL_EFFECTS)), 'fade')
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

  /** @internal */
  override get [LOOK](): LookSettings {
    return this;
  }

  /** @internal */
  override [RESOLVE](name: string, stated: unknown): unknown {
    if (!SET_BY_PRESETS.has(name)) return super[RESOLVE](name, stated);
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
