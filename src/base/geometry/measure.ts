/** From path data to tracks. Painting needs none of this, and so none of the library behind it. */
import { contourOf, type Contour } from './contour.js';
import { curveLength } from './curve-length.js';
import { forEachContour, type PathData } from './path-data.js';
import { joinContours, type Track } from './track.js';

export function measureContours(data: PathData, forceClosed = false): Contour[] {
  const contours: Contour[] = [];
  let offset = 0;
  const measure = (points: number[], joints: number[], closed: boolean): void => {
    contours.push(contourOf(points, joints, closed, offset, curveLength));
    offset += contours.at(-1)!.length;
  };
  forEachContour(data, measure, forceClosed);
  return contours;
}

export function measureTrack(data: PathData): Track {
  return joinContours(measureContours(data));
}
