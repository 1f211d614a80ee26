import { loadVectorDrawable } from '../src/android/index.ts';
import './examples.js';
import { acceptFiles } from './playground/files.js';

const { drawable, view, play, scrubber, file, note } = Object.fromEntries(
  [...document.querySelectorAll('[id]')].map((element) => [element.id, element]),
);
let latest;

async function show(name, source) {
  latest = source;
  const outcome = await loadVectorDrawable(source).catch((error) => error);
  if (latest !== source) return;
  const failed = outcome instanceof Error;
  if (drawable.src?.startsWith('blob:')) URL.revokeObjectURL(drawable.src);
  drawable.src = failed ? null : source instanceof File ? URL.createObjectURL(source) : source;
  view.source = failed ? null : outcome;
  note.textContent = failed ? `${outcome.code}: ${outcome.message}` : `Showing ${name}`;
  note.classList.toggle('error', failed);
}

acceptFiles(file, (picked) => show(picked.name, picked));
play.addEventListener('click', () => {
  drawable.start();
  view.animator().start();
});
scrubber.addEventListener('input', () => {
  drawable.reset();
  drawable.seek(scrubber.valueAsNumber);
  view.percentage = scrubber.valueAsNumber;
});
show('sunrise_animated.xml', 'res/drawable/sunrise_animated.xml');
