/** Makes the browser paint a file's outlines, with no help from the code under test. */

const SHAPES = 'path,rect,circle,ellipse,line,polyline,polygon';
const NEVER_DIRECT = 'defs,symbol,clipPath,mask,marker,pattern';
const FORCED =
  'fill:none;stroke:#000;stroke-opacity:1;stroke-width:2px;stroke-dasharray:none;vector-effect:non-scaling-stroke';
const MAX_INSTANCES = 20_000;

/** Gives `{ markup }` for a file that the browser can judge, or `{ reason }` for one that it cannot. */
export function outlineReference(root) {
  const elements = [root, ...root.querySelectorAll('*')];
  const live = root.cloneNode(true);
  [live, ...live.querySelectorAll('*')].forEach((element, i) => element.setAttribute('data-original', i));
  for (const script of live.querySelectorAll('script')) script.remove();

  const frame = document.body.appendChild(document.createElement('iframe'));
  frame.sandbox = 'allow-same-origin';
  try {
    frame.contentDocument.body.append(live);
    const instances = expandUses(live);
    const reason = whyUnjudgeable(instances);
    if (reason) return { reason };

    const originalOf = (element) => elements[element.getAttribute('data-original')];
    const painting = new Set(instances.filter((element) => element.matches(SHAPES) && paints(element)).map(originalOf));
    const force = (element, css) =>
      element.setAttribute('style', `${element.getAttribute('style') ?? ''};${css.replace(/;|$/g, '!important;')}`);
    for (const element of instances.filter((instance) => styleOf(instance).opacity > 0)) {
      force(originalOf(element), 'opacity:1;mix-blend-mode:normal');
    }
    // Neither fill nor stroke matters to a clip, so shapes keep their part in one.
    for (const shape of root.querySelectorAll(SHAPES))
      force(shape, painting.has(shape) ? FORCED : 'fill:none;stroke:none');
    force(root, 'background:none;border:0');
    return { markup: new XMLSerializer().serializeToString(root) };
  } finally {
    frame.remove();
  }
}

const styleOf = (element) => element.ownerDocument.defaultView.getComputedStyle(element);

/** All elements that show, with a copy for each `<use>`, since the style of a real instance cannot be read. */
function expandUses(root) {
  const instances = [];
  const visit = (element, trail) => {
    if (instances.length > MAX_INSTANCES) return;
    const id = element.localName === 'use' && element.href?.baseVal.trim().slice(1);
    const target = id && !trail.includes(id) && root.ownerDocument.getElementById(id);
    instances.push(element);
    if (target) {
      const group = root.ownerDocument.createElementNS(root.namespaceURI, 'g');
      for (const name of [
        'fill',
        'fill-opacity',
        'stroke',
        'stroke-opacity',
        'stroke-width',
        'stroke-dasharray',
        'color',
        'marker',
      ]) {
        group.style.setProperty(name, styleOf(element).getPropertyValue(name));
      }
      group.setAttribute('data-use', '');
      element.after(group);
      visit(group.appendChild(target.cloneNode(true)), [...trail, id]);
    }
    for (const child of [...element.children]) {
      const shows =
        child.namespaceURI === root.namespaceURI &&
        !child.matches(`${NEVER_DIRECT},[data-use]`) &&
        styleOf(child).display;
      if (shows) visit(child, trail);
    }
  };
  visit(root, []);
  return instances;
}

/** The rule: a forced stroke says nothing about these features, wherever a shown element has one. */
function whyUnjudgeable(instances) {
  for (const element of instances) {
    const style = styleOf(element);
    if (element.matches('text,foreignObject')) return 'text';
    if (element.matches('image')) return 'image';
    if (style.filter !== 'none') return 'filter';
    if (style.maskImage !== 'none') return 'mask';
    if (serverOf(element, style.clipPath)?.querySelector('text')) return 'text';
    if ([style.fill, style.stroke].some((paint) => serverOf(element, paint)?.matches('pattern'))) return 'pattern';
    if (!element.matches(SHAPES)) continue;
    if ([style.markerStart, style.markerMid, style.markerEnd].some((marker) => marker !== 'none')) return 'marker';
    if (style.stroke !== 'none' && style.strokeDasharray !== 'none') return 'dash';
  }
}

function serverOf(element, value) {
  return element.ownerDocument.getElementById(/^url\("#(.*?)"\)/.exec(value)?.[1] ?? '');
}

function paints(shape) {
  const style = styleOf(shape);
  const { width, height } = measurable(shape, (copy) => copy.getBBox());
  const shows = (paint, opacity, owner = shape) => {
    if (!(opacity > 0) || /^none|^rgba\(.*, 0\)$/.test(paint)) return false;
    if (paint.startsWith('context-')) {
      const use = owner.parentElement.closest('[data-use]');
      return !!use && shows(styleOf(use)[paint.slice(8)], 1, use);
    }
    if (!paint.startsWith('url(')) return true;
    const chain = [];
    for (
      let server = serverOf(shape, paint);
      server?.matches('linearGradient,radialGradient') && !chain.includes(server);
    ) {
      chain.push(server);
      server = shape.ownerDocument.getElementById(server.href.baseVal.slice(1));
    }
    const units = chain.find((server) => server.hasAttribute('gradientUnits'))?.getAttribute('gradientUnits');
    const applies = chain.length && (units === 'userSpaceOnUse' || (width && height));
    if (!applies) return shows(paint.replace(/^url\(.*?\)\s*/, '') || 'none', 1);
    const stops = chain.map((server) => [...server.querySelectorAll(':scope>stop')]).find((list) => list.length) ?? [];
    return stops.map(styleOf).some((stop) => shows(stop.stopColor, stop.stopOpacity));
  };
  const filled = shows(style.fill, style.fillOpacity) && width > 0 && height > 0 && !isStraight(shape);
  return filled || (shows(style.stroke, style.strokeOpacity) && parseFloat(style.strokeWidth) !== 0);
}

/** A shape that is not displayed has no layout, so a copy of it at the root is asked. */
function measurable(shape, ask) {
  if (shape.getBBox().width) return ask(shape);
  const copy = shape.ownerDocument.querySelector('svg').appendChild(shape.cloneNode());
  const answer = ask(copy);
  copy.remove();
  return answer;
}

/** A single straight line has no inside to fill. */
function isStraight(shape) {
  return measurable(shape, (copy) => {
    const { x, y, width, height } = copy.getBBox();
    // A diamond is two diagonals long too.
    if (styleOf(copy).display === 'none' || copy.isPointInFill({ x: x + width / 2, y: y + height * 0.4 })) return false;
    const diagonals = copy.getTotalLength() / Math.hypot(width, height);
    return Math.abs(diagonals - 1) < 1e-6 || Math.abs(diagonals - 2) < 1e-6;
  });
}
