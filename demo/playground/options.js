/**
 * Every option of the element, by group. A list is a choice whose first item is the default, a string is the
 * hint of a text field, `false` is a flag, and `{ pairs }` is a property that maps keys to values.
 */
const GROUPS = {
  Look: {
    trace: ['automatic', 'edges', 'geometry', 'handwriting'],
    'path-color': 'natural',
    'path-width': 'natural',
    'natural-colors': false,
    artwork: ['after', 'each', 'under', 'none'],
    'keep-outline': false,
    'fill-effect': ['fade', 'plain', 'spikes', 'rounded', 'waves', 'squares', 'bites'],
    'fill-color': 'natural',
    'fill-percentage': '1',
    alt: "the file's title",
  },
  Timing: {
    order: ['document', 'reading'],
    sequence: ['automatic', 'together', 'one-by-one', 'stagger'],
    'trim-start': '0',
    delay: '0',
    duration: '1500',
    easing: 'accelerate-decelerate',
    'fill-duration': '300',
    iterations: '1',
    'iteration-delay': '0',
    direction: ['normal', 'reverse', 'alternate'],
    'fill-easing': 'linear',
    trail: 'none',
    trigger: ['none', 'enter', 'hover'],
    threshold: '0',
    timeline: ['clock', 'view', 'scroll'],
    'timeline-range': 'entering to centred',
    'timeline-axis': ['block', 'inline'],
    motion: ['auto', 'always'],
  },
  Source: {
    'view-box': "the file's",
    'preserve-aspect-ratio': "the file's",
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

export function buildOptions(form) {
  for (const [title, options] of Object.entries(GROUPS)) {
    const group = form.appendChild(create('fieldset'));
    group.append(create('legend', { textContent: title }));
    for (const [name, spec] of Object.entries(options)) {
      const id = `option-${name}`;
      group.append(create('label', { htmlFor: id, textContent: name }), Object.assign(controlFor(spec), { id, name }));
    }
  }
  form.append(create('button', { type: 'reset', textContent: 'Restore defaults' }));
}

/** The attributes and properties that the form asks for. One that is at its default is `null`. */
export function readOptions(form) {
  const [attributes, properties] = [{}, {}];
  for (const { name, type, value, checked } of form.querySelectorAll('[name]')) {
    if (type === 'textarea') {
      const pairs = [...value.matchAll(/^ *(.+?) *= *(.*?) *$/gm)].map(([, from, to]) => [from, to]);
      properties[name] = pairs.length ? Object.fromEntries(pairs) : null;
    } else {
      attributes[name] = type === 'checkbox' ? (checked ? '' : null) : value.trim() || null;
    }
  }
  return { attributes, properties };
}
