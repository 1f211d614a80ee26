import '../../src/index.ts';
import '../../src/elements/text/index.ts';
import { offerDownloads } from './downloads.js';
import { buildOptions, readOptions, writeOptions } from './options.js';
import { complaintsAbout, logEvents, showNotes } from './reports.js';
import { snippet } from './snippet.js';
import { offerSources } from './sources.js';
import { Stage } from './stage.js';
import { connectTransport } from './transport.js';

const parts = Object.fromEntries([...document.querySelectorAll('[id]')].map((element) => [element.id, element]));
const { options, notes, html, copy, copied } = parts;
const stage = new Stage(parts.view, parts.writer);
let shown;

function apply() {
  const { view } = stage;
  const chosen = readOptions(options, view === parts.view);
  const complaints = [];
  for (const [name, value] of Object.entries(chosen.attributes)) {
    const faults = value === null ? [] : complaintsAbout(name, value);
    complaints.push(...faults);
    if (faults.length) chosen.attributes[name] = null;
    if (chosen.attributes[name] === null) view.removeAttribute(name);
    else view.setAttribute(name, value);
  }
  Object.assign(view, chosen.properties);
  html.textContent = snippet(shown, chosen);
  copied.textContent = '';
  showNotes(view, notes, complaints);
}

buildOptions(options);
logEvents(stage, parts.log);
offerDownloads(stage, parts);
const play = connectTransport(stage, parts);
const replay = () => stage.view.timeline || play();

offerSources(parts, (source, presetOptions) => {
  const { property, value, text } = (shown = source);
  stage.show(text === undefined ? parts.view : parts.writer);
  notes.replaceChildren();
  if (parts.working.hidden) parts.saved.textContent = '';
  if (presetOptions) writeOptions(options, presetOptions);
  const same = stage.view[property] === value;
  stage.view[property] = value;
  apply();
  // A new source plays by itself.
  if (same) replay();
});

options.addEventListener('change', () => {
  apply();
  replay();
});
options.addEventListener('reset', () => setTimeout(() => options.dispatchEvent(new Event('change'))));
options.addEventListener('submit', (event) => event.preventDefault());

copy.addEventListener('click', async () => {
  try {
    await navigator.clipboard.writeText(html.textContent);
    copied.textContent = 'Copied';
  } catch {
    getSelection().selectAllChildren(html);
    copied.textContent = 'Selected. Copy it with your keyboard.';
  }
});
