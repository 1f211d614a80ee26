const choice = (label, ...choices) => ({ label, kind: 'choice', choices });
const flag = (label) => ({ label, kind: 'flag' });
const text = (label, hint, more) => ({ label, kind: 'text', hint, ...more });
const colour = (label, hint) => ({ label, kind: 'colour', hint });
const time = (label) => ({ label, kind: 'time', unit: 's' });
/** A property that maps keys to values, written one `key = value` to a line. */
const pairs = (label, hint) => ({ label, kind: 'pairs', hint });

const EASINGS = { offers: ['linear', 'ease', 'ease-in', 'ease-out', 'ease-in-out', 'accelerate-decelerate', 'bounce'] };

/** Every setting of the element, by group and attribute. A `hint` stands for the default, if that is no value. */
export const GROUPS = {
  Line: {
    brush: choice('Brush', 'plain', 'ink', 'pencil', 'marker', 'neon'),
    'path-color': colour('Line colour', 'natural'),
    'path-width': text('Line width', 'natural', { unit: 'px' }),
    'natural-colors': flag('Natural colours'),
    trace: choice('Trace', 'edges', 'geometry', 'handwriting'),
    'trim-start': text('Trim start'),
    trail: text('Trail', 'none'),
  },
  Fill: {
    artwork: choice('Artwork', 'after', 'each', 'under', 'none'),
    'fill-effect': choice('Fill effect', 'fade', 'scribble', 'plain', 'spikes', 'rounded', 'waves', 'squares', 'bites'),
    'fill-color': colour('Fill colour', 'natural'),
    'fill-percentage': text('Fill level'),
    'fill-duration': time('Fill duration'),
    'fill-easing': text('Fill easing', undefined, EASINGS),
    'keep-outline': flag('Keep outline'),
  },
  'Pen and camera': {
    preset: choice('Preset', 'sketch', 'whiteboard', 'diagram', 'neon'),
    pen: text('Pen, or its URL', 'none', { offers: ['hand', 'pencil', 'marker', 'none'] }),
    'pen-tip': text('Pen tip'),
    'pen-size': text('Pen size', 'automatic'),
    'pen-skin': colour('Skin colour', 'automatic'),
    camera: choice('Camera', 'fixed', 'follow'),
    'camera-zoom': text('Camera zoom', undefined, { unit: '×' }),
  },
  Timing: {
    duration: time('Duration'),
    speed: text('Speed', 'automatic', { unit: '×' }),
    delay: time('Delay'),
    easing: text('Easing', undefined, EASINGS),
    sequence: choice('Sequence', 'natural', 'together', 'one-by-one', 'stagger'),
    order: choice('Order', 'document', 'reading'),
    iterations: text('Iterations', undefined, { offers: ['1', '2', '3', 'infinite'] }),
    'iteration-delay': time('Pause between'),
    direction: choice('Direction', 'normal', 'reverse', 'alternate'),
  },
  'On your page': {
    controls: flag('Controls'),
    step: text('Steps shown', 'none'),
    trigger: choice('Trigger', 'enter', 'hover'),
    threshold: text('Threshold'),
    timeline: choice('Scroll timeline', 'view', 'scroll'),
    'timeline-range': text('Scroll range', 'automatic', { offers: ['cover', 'contain', 'entry 25% exit 50%'] }),
    'timeline-axis': choice('Scroll axis', 'block', 'inline'),
    motion: choice('Motion', 'auto', 'always'),
  },
  File: {
    alt: text('Description', "the file's"),
    'view-box': text('View box', "the file's"),
    'preserve-aspect-ratio': text('Fit', "the file's", { offers: ['letterbox', 'stretch', 'fullscreen', 'unscaled'] }),
    width: text('Width', 'automatic', { unit: 'px' }),
    height: text('Height', 'automatic', { unit: 'px' }),
    dpi: text('Resolution', undefined, { unit: 'dpi' }),
    loading: choice('Loading', 'eager', 'lazy'),
    crossorigin: choice('Cross-origin', 'anonymous', 'use-credentials'),
    resources: choice('Resources', 'none', 'same-origin'),
    colors: pairs('Replace colours', '#e5484d = teal'),
    texts: pairs('Replace texts', 'name = Ada'),
  },
};

export const SETTINGS = Object.assign({}, ...Object.values(GROUPS));

const readPairs = (lines) =>
  Object.fromEntries([...lines.matchAll(/^ *(.+?) *= *(.*?) *$/gm)].map(([, from, to]) => [from, to]));

/** What the work's element is given. A text takes nothing that is about a file. */
export function statedFor({ source, settings }) {
  const stated = { attributes: {}, properties: {} };
  for (const [name, value] of Object.entries(settings)) {
    if (source.text !== undefined && name in GROUPS.File) continue;
    if (SETTINGS[name].kind === 'pairs') stated.properties[name] = readPairs(value);
    else stated.attributes[name] = value;
  }
  return stated;
}
