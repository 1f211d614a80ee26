import '../../src/index.ts';
import { offerDownloads } from './downloads.js';
import { buildOptions, readOptions } from './options.js';
import { complaintsAbout, logEvents, showNotes } from './reports.js';
import { snippet } from './snippet.js';
import { offerSources } from './sources.js';
import { connectTransport } from './transport.js';

const parts = Object.fromEntries([...document.querySelectorAll('[id]')].map((element) => [element.id, element]));
const { view, options, notes, html, copy, copied } = parts;
let shown;

function apply() {
  const chosen = readOptions(options);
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
logEvents(view, parts.log);
offerDownloads(view, parts.downloads, parts.saved);
const play = connectTransport(view, parts);
const replay = () => view.timeline || play();

offerSources(parts, (property, value, description) => {
  const same = view[property] === value;
  view[property] = value;
  shown = description;
  apply();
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
