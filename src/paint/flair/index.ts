import type { Boldness } from '../look.js';
import { chooseBoldInk, deepenLetters } from './bold-ink.js';

/** The painting that only some settings need. It is a part. */
export { penPoseOf } from './pen-pose.js';

export const BOLD: Boldness = { ink: chooseBoldInk, letters: deepenLetters };
