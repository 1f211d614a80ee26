/** The browser's side of `checkHandwriting`: paints known strokes, has them found again, and compares. */
import '../../src/index.ts';
import { snapshot } from '../support/snapshot.js';

const SIDE = 400;
const NAMESPACE = 'xmlns="http://www.w3.org/2000/svg"';

/** A stroke icon as a bitmap, which keeps nothing of its lines. */
export async function judgeIcon(markup) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(markup)}` });
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), { width: 240, height: 240 });
  canvas.getContext('2d').drawImage(image, 0, 0, 240, 240);
  const source = `<svg ${NAMESPACE} viewBox="0 0 24 24"><image width="24" height="24" href="${canvas.toDataURL()}"/></svg>`;
  return judge(source, linesOf(markup, SIDE / 24), (2 * SIDE) / 24);
}

/** A character of Make Me a Hanzi: the outline of each stroke, and its centre line. All are one filled path here. */
export async function judgeCharacter({ strokes, medians }) {
  const source = `<svg ${NAMESPACE} viewBox="0 0 1024 1024"><path transform="translate(0 900) scale(1 -1)" d="${strokes.join('')}"/></svg>`;
  const truth = medians.map((points) => `<polyline points="${points.map(([x, y]) => [x, 900 - y]).join(' ')}"/>`);
  return judge(source, linesOf(`<svg ${NAMESPACE}>${truth.join('')}</svg>`, SIDE / 1024));
}

/** The points of each unbroken line in some markup, in pixels, as the browser measures them. */
function linesOf(markup, scale) {
  document.body.innerHTML = markup;
  return [...document.querySelectorAll('path,rect,circle,ellipse,line,polyline,polygon')].flatMap((shape) => {
    const length = shape.getTotalLength();
    const count = Math.ceil((length * scale) / 2) + 1;
    const points = Array.from({ length: count + 1 }, (_, i) => shape.getPointAtLength((length * i) / count));
    return unbroken(
      points.map(({ x, y }) => ({ x: x * scale, y: y * scale })),
      3,
    );
  });
}

function unbroken(points, gap) {
  const lines = [];
  points.forEach((point, i) =>
    i && distance(point, points[i - 1]) <= gap ? lines.at(-1).push(point) : lines.push([point]),
  );
  return lines;
}

const distance = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);
const countNear = (points, others, reach) =>
  points.filter((point) => others.some((other) => distance(point, other) <= reach)).length;

/** With no `width`, a stroke's is the painted area over the true length. */
async function judge(source, truth, width) {
  const view = Object.assign(document.createElement('path-view'), {
    source,
    trace: 'handwriting',
    style: `width:${SIDE}px;height:${SIDE}px`,
  });
  document.body.replaceChildren(view);
  const { shapes, viewBox } = await view.ready;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const count = Math.ceil((shapes.reduce((sum, { tracedLength }) => sum + tracedLength, 0) * SIDE) / viewBox.width / 2);
  const route = Array.from({ length: count }, (_, i) => Object.assign(view, { percentage: (i + 0.5) / count }).tip);

  const frameAt = async (percentage) => (await Object.assign(view, { percentage }).updateComplete, snapshot(view).data);
  const [almost, whole] = [await frameAt(0.9999), await frameAt(1)];
  let [painted, missing] = [0, 0];
  for (let i = 3; i < whole.length; i += 4) {
    painted += whole[i] > 128;
    missing += whole[i] - almost[i] > 64;
  }
  const points = truth.flat();
  const reach = (width ?? painted / (2 * points.length)) / 4;
  return {
    route: route.length,
    routeNear: countNear(route, points, reach),
    truth: points.length,
    truthNear: countNear(points, route, reach),
    strokes: unbroken(route, 4).length,
    trueStrokes: truth.length,
    painted,
    missing,
  };
}
