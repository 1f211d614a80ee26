import { loadVectorDrawable } from '../src/elements/android/index.ts';
import { drawablesIn, readFiles } from './dropped-app.js';
import './examples.js';
import { groundFor } from './ground.js';
import { acceptFiles, acceptPicks } from './playground/files.js';

const SAMPLE = { name: 'sunrise_animated.xml', xml: 'res/drawable/sunrise_animated.xml', warnings: [] };

const { previews, drawable, view, play, scrubber, file, folder, note, omitted, app } = Object.fromEntries(
  [...document.querySelectorAll('[id]')].map((element) => [element.id, element]),
);
const night = matchMedia('(prefers-color-scheme: dark)');
/** The visitor's files, as a promise, and the drawable that was chosen last. */
let picked;
let chosen;

function say(text, failed = false) {
  note.textContent = text;
  note.classList.toggle('error', failed);
}

/** `lead` comes first in the note. */
async function show(entry, lead = '') {
  chosen = entry;
  const { path, name, xml = null, warnings, error } = entry;
  for (const tile of app.children) tile.ariaPressed = tile.title === path;
  const svg = xml && (await loadVectorDrawable(xml));
  const ground = svg ? await groundFor(svg, night.matches) : 'own';
  if (chosen !== entry) return;
  previews.dataset.ground = ground;
  drawable.src = xml;
  view.source = svg;
  say(lead + (error ?? [`Showing ${name}`, ...warnings].join('. ')), !xml);
}

/** Shows the drawable at `path`, or else the first that loads. */
async function showPicked(path) {
  const [reading, dark] = [picked, night.matches];
  const files = await reading;
  const { drawables, omitted: lines } = await drawablesIn(files, dark);
  if (reading !== picked || dark !== night.matches) return;
  const several = files.length > 1;
  app.replaceChildren(...(several ? drawables.map(tileFor) : []));
  app.hidden = !app.children.length;
  listOmitted(several ? lines : []);

  const loaded = drawables.filter(({ xml }) => xml);
  const none = { error: files.length === 1 ? lines[0] : 'None of these files is a <vector> or an <animated-vector>.' };
  const lead = several && drawables.length ? `${loaded.length} of ${drawables.length} vectors have loaded. ` : '';
  await show(drawables.find((each) => each.path === path) ?? loaded[0] ?? drawables[0] ?? none, lead);
}

function listOmitted(lines) {
  const [summary, list] = omitted.children;
  summary.textContent = `${lines.length} ${lines.length === 1 ? 'file is' : 'files are'} left out`;
  list.replaceChildren();
  for (const line of lines) list.appendChild(document.createElement('li')).textContent = line;
  omitted.hidden = !lines.length;
  omitted.open = lines.length <= 5;
}

function tileFor(entry) {
  const [tile, label] = ['button', 'span'].map((tag) => document.createElement(tag));
  const picture = Object.assign(document.createElement('vector-drawable'), { src: entry.xml, autoplay: true });
  label.textContent = entry.name.replace(/\.xml$/, '');
  tile.append(picture, label);
  tile.title = entry.path;
  tile.classList.toggle('error', !entry.xml);
  tile.addEventListener('pointerenter', () => picture.start());
  tile.addEventListener('click', () => show(entry));
  return tile;
}

function take(files) {
  say('Reading…');
  picked = readFiles(files);
  showPicked();
}

acceptFiles(file, null, take);
acceptPicks(folder, null, take);
night.addEventListener('change', () => (picked ? showPicked(chosen.path) : show(SAMPLE)));
play.addEventListener('click', () => {
  drawable.start();
  view.animator().start();
});
view.addEventListener('progress', () => (scrubber.value = view.percentage));
scrubber.addEventListener('input', () => {
  drawable.reset();
  drawable.seek(scrubber.valueAsNumber);
  view.percentage = scrubber.valueAsNumber;
});
show(SAMPLE);
