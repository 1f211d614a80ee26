const unlessFilled = (view) =>
  (view.trail !== undefined && 'no artwork comes in while there is a Trail') ||
  (view.artwork === 'none' && 'Artwork is “none”');
const unlessFilledAfter = (view) =>
  unlessFilled(view) ||
  (view.artwork !== 'after' && 'it needs Artwork to be “after”') ||
  (view.trace === 'handwriting' && 'handwriting has no fill');
const hasPen = ({ pen }) => !!pen && pen !== 'none';
const unlessClocked = (view) => view.timeline && 'scrolling sets the time while there is a Scroll timeline';

/** For each setting that depends on others: why it does nothing to this element, or else something false. */
const REASONS = {
  'path-color': (view) => view.naturalColors && 'Natural colours is on',
  'path-width': (view) => view.trace === 'handwriting' && 'handwriting has the width of its letters',
  'natural-colors': (view) => !view.pathColor && 'lines have their natural colours until Line colour is set',
  artwork: (view) => view.trail !== undefined && unlessFilled(view),
  'fill-effect': (view) =>
    (view.fillEffect === 'scribble' && view.artwork === 'each' ? unlessFilled : unlessFilledAfter)(view),
  'fill-color': unlessFilled,
  'fill-percentage': unlessFilledAfter,
  'fill-duration': unlessFilledAfter,
  'fill-easing': unlessFilledAfter,
  'keep-outline': unlessFilled,
  'pen-tip': (view) => (!hasPen(view) || /^(hand|pencil|marker)$/i.test(view.pen)) && 'it needs a Pen that is a URL',
  'pen-size': (view) => !hasPen(view) && 'it needs a Pen',
  'pen-skin': (view) => view.pen?.toLowerCase() !== 'hand' && 'it needs Pen to be “hand”',
  camera: (view) =>
    view.camera === 'follow' && view.steps.length === 1 && 'there is only one step to follow. Try Sequence “natural”',
  'camera-zoom': (view) => view.camera !== 'follow' && 'it needs Camera to be “follow”',
  duration: unlessClocked,
  speed: (view) => unlessClocked(view) || (view.hasAttribute('duration') && 'Duration is set, and wins'),
  delay: unlessClocked,
  sequence: (view) => view.plan && view.getAttribute('sequence') !== 'natural' && 'your steps set the order',
  order: (view) =>
    (view.plan && 'your steps set the order') ||
    (/^(natural|together)$/.test(view.sequence) && 'it needs Sequence to be “one-by-one” or “stagger”'),
  'iteration-delay': (view) => view.iterations <= 1 && 'it needs more than one of Iterations',
  direction: (view) => view.direction === 'alternate' && view.iterations <= 1 && 'it needs more than one of Iterations',
  threshold: (view) => (view.trigger === 'hover' && 'Trigger is “hover”') || unlessClocked(view),
  trigger: unlessClocked,
  timeline: () => 'the preview does not scroll. On your page, scrolling drives it',
  'timeline-range': (view) => view.timeline !== 'view' && 'it needs Scroll timeline to be “view”',
  'timeline-axis': (view) => !view.timeline && 'it needs a Scroll timeline',
  'preserve-aspect-ratio': (view) =>
    !(view.width && view.height) &&
    view.preserveAspectRatio !== 'unscaled' &&
    "the box has the picture's shape until Width and Height are set",
  loading: () => 'it only matters when your page fetches the file',
  crossorigin: () => 'it only matters when your page fetches the file from another site',
};

/** A sentence on why a stated setting has no effect, or `undefined` if it has one. */
export function whyIdle(name, view) {
  const reason = REASONS[name]?.(view);
  return reason ? `No effect here: ${reason}.` : undefined;
}
