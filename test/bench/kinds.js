/** Kinds of file that can grow. Each has its usual size, and makes the markup for any. */
import { diagram } from './drawings.js';

const SIDE = 1000;
const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${SIDE} ${SIDE}">${content}</svg>`;
const hue = (i) => `hsl(${(i * 47) % 360} 70% 45%)`;

/** What `make` gives for each cell of a square grid. */
function grid(count, make) {
  const columns = Math.ceil(Math.sqrt(count));
  const pitch = SIDE / columns;
  const round = (value) => +value.toFixed(2);
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = [i % columns, Math.floor(i / columns)].map((cell) => round((cell + 0.15) * pitch));
    const side = round(pitch * 0.7);
    return make({ i, x, y, side, square: `M${x} ${y}h${side}v${side}h${-side}z` });
  }).join('');
}

const dot = ({ x, y, side }, more = '') =>
  `<circle cx="${x + side / 2}" cy="${y + side / 2}" r="${side / 2}" ${more}/>`;

export const KINDS = {
  rules: {
    usual: 150,
    make(count) {
      const rules = grid(count, ({ i }) => `.map .r${i} > path{fill:${hue(i)};stroke:#000}`);
      const shapes = grid(count, ({ i, square }) => `<g class="r${i}"><path d="${square}"/></g>`);
      return svg(`<style>${rules}</style><g class="map">${shapes}</g>`);
    },
  },
  contours: {
    usual: 4000,
    make: (count) => svg(`<path fill="none" stroke="#000" d="${grid(count, ({ square }) => square)}"/>`),
  },
  'filled contours': { usual: 4000, make: (count) => svg(`<path d="${grid(count, ({ square }) => square)}"/>`) },
  mask: {
    usual: 40,
    make(count) {
      const shapes = grid(count, ({ i, square }) => `<path d="${square}" fill="${hue(i)}" mask="url(#m)"/>`);
      return svg(`<mask id="m">${grid(count, (cell) => dot(cell, 'fill="#fff"'))}</mask>${shapes}`);
    },
  },
  'shared clip': {
    usual: 40,
    make(count) {
      const shapes = grid(count, ({ i, square }) => `<path d="${square}" stroke="${hue(i)}" clip-path="url(#c)"/>`);
      return svg(`<clipPath id="c">${grid(count, dot)}</clipPath>${shapes}`);
    },
  },
  clips: {
    usual: 150,
    make: (count) =>
      svg(
        grid(
          count,
          (cell) =>
            `<clipPath id="c${cell.i}">${dot(cell)}</clipPath><path d="${cell.square}" clip-path="url(#c${cell.i})"/>`,
        ),
      ),
  },
  gradients: {
    usual: 150,
    make: (count) =>
      svg(
        grid(count, ({ i, square }) => {
          const stops = `<stop stop-color="${hue(i)}"/><stop offset="1" stop-color="${hue(i + 1)}"/>`;
          return `<linearGradient id="g${i}">${stops}</linearGradient><path d="${square}" fill="url(#g${i})"/>`;
        }),
      ),
  },
  use: {
    usual: 150,
    make(count) {
      const uses = grid(
        count,
        ({ x, y, side }) => `<use href="#s" x="${x}" y="${y}" width="${side}" height="${side}"/>`,
      );
      return svg(
        `<symbol id="s" viewBox="0 0 10 10"><path d="M5 0 9 9H1z"/><circle r="2" cx="5" cy="6" fill="gold"/></symbol>${uses}`,
      );
    },
  },
  markers: {
    usual: 150,
    make(count) {
      const marker = '<marker id="m" overflow="visible"><circle r="3" fill="red"/></marker>';
      const points = grid(count, ({ x, y }) => `${x},${y} `);
      return svg(`${marker}<polyline points="${points}" fill="none" stroke="#000" marker-mid="url(#m)"/>`);
    },
  },
  dashes: {
    usual: 150,
    make: (count) => svg(grid(count, (cell) => dot(cell, 'fill="none" stroke="#000" stroke-dasharray="4 2"'))),
  },
  labels: { usual: 50, make: diagram },
  overlapping: {
    usual: 100,
    make: (count) => svg(grid(count, ({ i, x, y }) => `<circle cx="${x}" cy="${y}" r="200" fill="${hue(i)}"/>`)),
  },
  /** Here it is the number of elements that grows. */
  elements: {
    usual: 20,
    make: (count) => Array.from({ length: count }, (_, i) => svg(`<circle cx="500" cy="500" r="${200 + i}"/>`)),
  },
};

/** Files that are within the limits, and a burden even to an `<img>`. */
export const HUGE = {
  '200,000 points'() {
    const points = Array.from({ length: 200_000 }, (_, i) => {
      const [angle, radius] = [(i / 100_000) * Math.PI, 400 + 60 * Math.sin(i / 40) + 20 * Math.sin(i * 1.7)];
      return [Math.cos(angle), Math.sin(angle)].map((share) => (SIDE / 2 + radius * share).toFixed(2)).join();
    });
    return svg(`<polyline fill="teal" points="${points.join(' ')}"/>`);
  },
  '30,000 clipped circles'() {
    const circles = grid(30_000, (cell) => dot(cell, `fill="${hue(cell.i)}" clip-path="url(#c)"`));
    return svg(`<clipPath id="c"><circle cx="500" cy="500" r="480"/></clipPath>${circles}`);
  },
};
