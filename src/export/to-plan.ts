import { messageOf } from '../base/error.js';
import type { Plan } from '../drawing/plan/plan.js';
import type { DrawingElement } from '../elements/view/drawing-element.js';

/** The element's present steps and settings, as a plan. Its targets are chosen to survive a new export of the picture. */
export async function toPlan(view: DrawingElement): Promise<Plan> {
  const { planOf } = await import('./planning/index.js').catch((cause: unknown) => {
    throw new Error(`The writer of plans did not load. Is parts/ beside this script? ${messageOf(cause)}`, { cause });
  });
  return planOf(view);
}
