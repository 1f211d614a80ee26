import { loadVectorDrawable } from '../src/elements/android/index.ts';
import { drawablesIn } from './dropped-app.js';
import './examples.js';
import { acceptFiles } from './playground/files.js';

const { drawable, view, play, scrubber, file, folder, note, app } = Object.fromEntries(
  [...document.querySelectorAll('[id]')].map((element) => [element.id, element]),
);
const night = matchMedia('(prefers-color-scheme: dark)');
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

async function showFolder(files) {
  note.textContent = 'Reading the folder…';
  const drawables = await drawablesIn(files, night.matches);
  night.onchange = () => showFolder(files);
  const first = drawables.find(({ xml }) => xml);
  app.replaceChildren(...drawables.map(tileFor));
  app.hidden = !drawables.length;
  if (first) await show(first.name, first.xml);
  const loaded = drawables.filter(({ xml }) => xml).length;
  note.textContent = `${loaded} of ${drawables.length} vectors in the folder have loaded.`;
  note.classList.toggle('error', !loaded);
}

function tileFor({ name, xml, error }) {
  const [tile, label] = ['button', 'span'].map((tag) => document.createElement(tag));
  const picture = Object.assign(document.createElement('vector-drawable'), { src: xml, autoplay: true });
  label.textContent = name.replace(/\.xml$/, '');
  tile.append(picture, label);
  tile.classList.toggle('error', !xml);
  tile.addEventListener('pointerenter', () => picture.start());
  tile.addEventListener('click', () => {
    if (xml) show(name, xml);
    else Object.assign(note, { textContent: error.message }).classList.add('error');
    note.scrollIntoView({ block: 'nearest' });
  });
  return tile;
}

acceptFiles(file, (picked) => show(picked.name, picked), showFolder);
folder.addEventListener('change', () =>
  showFolder(new Map(Array.from(folder.files, (each) => [each.webkitRelativePath, each]))),
);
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
