import type { Plan } from '../drawing/plan/plan.js';

/** A list of numbers as `JSON.stringify` lays it out. No text can match, since a line break in one is escaped. */
const BOX = /\[\n([-+\d.e,\s]+)\]/g;

/** A plan as a file that is easy to edit. Each box is on one line. */
export function planText(plan: Plan): string {
  const json = JSON.stringify(plan, null, 2);
  return `${json.replace(BOX, (_, numbers: string) => `[${numbers.trim().replace(/\s+/g, ' ')}]`)}\n`;
}
