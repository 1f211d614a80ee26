import { createPacer } from '../../base/pacing.js';
import type { Outline, Picture, Role } from '../../drawing/picture.js';
import { weaveColours } from './colour-times.js';
import { gesturesOf } from './gestures.js';
import { Hand } from './hand.js';
import { paperFor } from './paper.js';
import { drawPicture } from './reading.js';
import { reroute } from './reroute.js';
import { timeThings } from './rhythm.js';
import { withoutSharedBorders } from './shared-borders.js';
import { surveyOf } from './survey.js';

export interface OrderOptions {
  readonly rtl: boolean;
  /** By the index of each shape. */
  readonly roles: readonly Role[];
  /** Whether each thing takes its colours before the next is begun. */
  readonly colours?: boolean;
}

/** The picture as a person would draw it. It depends on neither the element's size nor the page's colour. */
export async function inNaturalOrder(picture: Picture, { rtl, roles, colours }: OrderOptions): Promise<Picture> {
  const pace = createPacer();
  const paper = paperFor(picture, rtl);
  const roleOf = ({ shape }: Outline): Role => roles[shape.index];
  const moving = picture.outlines.filter((outline) => roleOf(outline) === 'free' || roleOf(outline) === 'named');
  const gestures = gesturesOf(moving, (outline) => roleOf(outline) === 'named', paper);
  await pace();
  const survey = surveyOf(gestures, paper);
  await pace();
  const hand = new Hand(paper, gestures.length);
  drawPicture(survey, hand);
  await pace();
  const things = withoutSharedBorders(hand.things, paper).filter(({ acts }) => acts.length);
  await pace();
  const outlined = timeThings(things, paper);
  const { things: timed, times } = weaveColours(outlined, (colours && picture.patches) || [], paper);
  const total = timed.at(-1)?.end ?? 0;
  const patches = picture.patches?.map((patch) => {
    const time = times.get(patch);
    return { ...patch, time: time && { start: time.start / total, end: time.end / total } };
  });
  return reroute({ ...picture, patches }, moving, timed, total);
}
