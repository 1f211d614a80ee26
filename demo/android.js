import { loadVectorDrawable } from '../src/android/index.ts';
import './examples.js';
import { acceptFiles } from './playground/files.js';

const { drawable, view, play, scrubber, file, note } = Object.fromEntries(
  [...document.querySelectorAll('[id]')].map((element) => [element.id, element]),
);
let latest;

/** `moving` is for the element that plays animations, and `still` for the one that traces. */
async function show(name, moving, still = moving) {
  latest = moving;
  const outcome = await loadVectorDrawable(still).catch((error) => error);
  if (latest !== moving) return;
  const failed = outcome instanceof Error;
  if (drawable.src?.startsWith('blob:')) URL.revokeObjectURL(drawable.src);
  drawable.src = failed ? null : moving instanceof File ? URL.createObjectURL(moving) : moving;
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
show('sunrise_animated.xml and sunrise.xml', 'res/drawable/sunrise_animated.xml', 'res/drawable/sunrise.xml');
