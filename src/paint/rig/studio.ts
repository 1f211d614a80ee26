import { grow, type Box, type Size } from '../../base/geometry/box.js';
import { transformPoints, type Matrix } from '../../base/geometry/matrix.js';
import { weakMemo } from '../../base/memo.js';
import type { Progress } from '../../time/run-spec.js';
import type { PenArt, Studio } from '../rigging.js';
import type { Tip } from '../tip.js';
import { penTime } from '../way/moves.js';
import { poseOnWay, tipOnWay } from '../way/way.js';
import { restingOn, takeAt, takesOf, type Take } from './camera.js';
import { penPainter } from './pen-painter.js';
import { placePen, scaleOfPen, whereaboutsOf } from './placement.js';
import { platesOf, type Plate } from './plates.js';
import type { Retimed } from './retime.js';
import { StudioPainter } from './studio-painter.js';
import { throughView } from './views.js';

/** What a rig has, whatever the box. */
export interface Equipment extends Retimed {
  readonly art?: PenArt;
  readonly penSize?: number;
  readonly zoom: number;
}

/** See `Rig.studio`. */
export function studioOf(equipment: Equipment, size: Size, padding: number, still: boolean): Studio {
  const { way, art, penSize, zoom } = equipment;
  const frame = grow({ x: 0, y: 0, ...size }, padding);
  const takes = still ? [restingOn(frame, 0, 1)] : takesOf(equipment, size, frame, zoom);
  const viewAt = (percentage: number): Box => takeAt(takes, percentage).viewAt(percentage);
  const platesFor = weakMemo((take: Take) => platesOf(take, frame));
  const plateAt = (percentage: number): Plate => {
    const plates = platesFor(takeAt(takes, percentage));
    return plates.find(({ end }) => end >= percentage) ?? plates.at(-1)!;
  };

  const seen = <Point extends Pick<Tip, 'x' | 'y'>>(point: Point | null, { percentage }: Progress): Point | null => {
    if (!point) return null;
    const [x, y] = transformPoints([point.x, point.y], throughView(viewAt(percentage), frame));
    return { ...point, x, y };
  };
  const scale = art ? scaleOfPen(art, penSize, frame) : 1;
  const reach = (1.1 * Math.hypot(frame.width, frame.height)) / scale;
  const placementAt = (progress: Progress): Matrix | null => {
    const found = art && whereaboutsOf(equipment, penTime(progress), size);
    return found ? placePen(art, scale, seen(found.pose, progress)!, found.away, frame) : null;
  };

  return {
    frame,
    reach,
    viewAt,
    placementAt,
    tipAt: (progress) => seen(tipOnWay(way, penTime(progress), size), progress),
    poseAt: (progress) => seen(poseOnWay(way, penTime(progress), size), progress),
    painter(context, look, pixels, withPen) {
      const paintPen = art && withPen ? penPainter(art, scale, reach, placementAt) : undefined;
      return new StudioPainter(context, { picture: way.picture, frame, viewAt, plateAt, paintPen }, look, {
        size,
        pixels,
      });
    },
  };
}
