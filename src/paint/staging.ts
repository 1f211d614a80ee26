import { inReadingOrder } from '../base/geometry/reading-order.js';
import type { Layer, Lineage } from '../drawing/layer.js';
import { isDrawn, routeTrack, type Picture } from '../drawing/picture.js';
import { createSchedule, type Schedule, type Sequence, type TimingFunction } from '../time/schedule.js';
import type { ArtworkMode } from './look.js';

/** A schedule, with what shows throughout set apart. */
export interface Staging {
  readonly schedule: Schedule;
  readonly base?: Layer;
}

/** Static shapes are finished as artwork, where there is any, and else as whole outlines. `reading` overrides the document's order. */
export function stage(
  picture: Picture,
  sequence: Sequence,
  timing: TimingFunction | undefined,
  mode: ArtworkMode,
  reading?: 'ltr' | 'rtl',
): Staging {
  const { outlines, layerOf, fixtures = [] } = picture;
  const inOrder = reading
    ? inReadingOrder(
        outlines,
        (outline) => (isDrawn(outline) ? routeTrack(outline) : outline.track).bounds,
        reading === 'rtl',
      )
    : outlines;
  const schedule = createSchedule(inOrder, sequence, timing);
  if (mode === 'none' || !layerOf) return { schedule };
  const shown = [...fixtures, ...schedule.flatMap((turn) => (turn.static ? turn.outline.lineage! : []))];
  return {
    schedule: schedule.filter((turn) => !turn.static),
    base: shown.length && mode !== 'under' ? knownLayer(layerOf, shown) : undefined,
  };
}

const lastBases = new WeakMap<object, { shown: readonly Lineage[]; layer: Layer }>();

/** A new `timing` function often picks the same shapes, whose layer then need not be loaded again. */
function knownLayer(layerOf: NonNullable<Picture['layerOf']>, shown: readonly Lineage[]): Layer {
  const last = lastBases.get(layerOf);
  if (last?.shown.length === shown.length && last.shown.every((each, i) => each === shown[i])) return last.layer;
  const layer = layerOf(shown);
  lastBases.set(layerOf, { shown, layer });
  return layer;
}
