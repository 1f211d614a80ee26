/**
 * Every option of the element, by group. A list is a choice whose first item is the default, a string is the
 * hint of a text field, `false` is a flag, and `{ pairs }` is a property that maps keys to values.
 */
const GROUPS = {
  Line: {
    trace: ['automatic', 'edges', 'geometry', 'handwriting'],
    'path-color': 'natural',
    'path-width': 'natural',
    'natural-colors': false,
    'trim-start': '0',
    trail: 'none',
  },
  Fill: {
    brush: ['plain', 'ink', 'pencil', 'marker', 'neon'],
    artwork: ['after', 'each', 'under', 'none'],
    'keep-outline': false,
    'fill-effect': ['fade', 'scribble', 'plain', 'spikes', 'rounded', 'waves', 'squares', 'bites'],
    'fill-color': 'natural',
    'fill-percentage': '1',
    'fill-duration': '300',
    'fill-easing': 'linear',
  },
  'Pen and camera': {
    preset: ['none', 'sketch', 'whiteboard', 'diagram', 'neon'],
    pen: 'hand, pencil, marker or a URL',
    'pen-tip': '0 0',
    'pen-size': 'by the pen',
    'pen-skin': 'a colour',
    camera: ['fixed', 'follow'],
    'camera-zoom': '3',
  },
  Timing: {
    duration: '1500',
    speed: 'by duration',
    delay: '0',
    easing: 'accelerate-decelerate',
    sequence: ['automatic', 'natural', 'together', 'one-by-one', 'stagger'],
    step: 'none',
    controls: false,
    order: ['document', 'reading'],
    iterations: '1',
    'iteration-delay': '0',
    direction: ['normal', 'reverse', 'alternate'],
  },
  'Scrolling and hovering': {
    trigger: ['none', 'enter', 'hover'],
    threshold: '0',
    timeline: ['clock', 'view', 'scroll'],
    'timeline-range': 'entering to centred',
    'timeline-axis': ['block', 'inline'],
    motion: ['auto', 'always'],
  },
  File: {
    alt: "the file's title",
    'view-box': "the file's",
    'preserve-aspect-ratio': "the file's",
    width: "the file's",
    height: "the file's",
    dpi: '96',
    loading: ['eager', 'lazy'],
    crossorigin: ['anonymous', 'use-credentials'],
    resources: ['none', 'same-origin'],
    colors: { pairs: '#e5484d = teal' },
    texts: { pairs: 'name = Ada' },
  },
};

const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

function controlFor(spec) {
  if (spec === false) return create('input', { type: 'checkbox', value: 'on' });
  if (typeof spec === 'string') return create('input', { type: 'text', placeholder: spec, spellcheck: false });
  if (spec.pairs) return create('textarea', { rows: 1, placeholder: spec.pairs, spellcheck: false });
  const select = create('select');
  select.append(...spec.map((name, i) => new Option(name, i ? name : '')));
  return select;
}

/** Each group is folded away under its title. */
export function buildOptions(form) {
  const folds = Object.entries(GROUPS).map(([title, options]) => {
    const fields = create('div', { className: 'fields' });
    for (const [name, spec] of Object.entries(options)) {
      const id = `option-${name}`;
      fields.append(create('label', { htmlFor: id, textContent: name }), Object.assign(controlFor(spec), { id, name }));
    }
    const fold = create('details', { className: 'card' });
    fold.append(create('summary', { textContent: title }), fields);
    return fold;
  });
  form.prepend(...folds);
}

/** Puts these values in the form, and all others at their defaults. */
export function writeOptions(form, values) {
  for (const control of form.querySelectorAll('[name]')) {
    if (control.type === 'checkbox') control.checked = control.name in values;
    else control.value = values[control.name] ?? '';
  }
}

/**
 * The attributes and properties that the form asks for. One that is at its default is `null`.
 * Those about a file are left out, and disabled, unless `hasFile`.
 */
export function readOptions(form, hasFile) {
  const [attributes, properties] = [{}, {}];
  for (const control of form.querySelectorAll('[name]')) {
    const { name, type, value, checked } = control;
    control.disabled = !hasFile && name in GROUPS.File;
    if (control.disabled) continue;
    if (type === 'textarea') {
      const pairs = [...value.matchAll(/^ *(.+?) *= *(.*?) *$/gm)].map(([, from, to]) => [from, to]);
      properties[name] = pairs.length ? Object.fromEntries(pairs) : null;
    } else {
      attributes[name] = type === 'checkbox' ? (checked ? '' : null) : value.trim() || null;
    }
  }
  return { attributes, properties };
}
