/** Adds the names of a built package, by default this one, to those that must never go: `npm run guard -- [ROOT]`. */
import { addReleasedNames } from './names.js';
import { surfaceOf } from './surface.js';

const added = addReleasedNames(await surfaceOf(process.argv[2] ?? '.'));
console.log([...added, `${added.length} names added`].join('\n'));
