import type { Box } from '../../base/geometry/box.js';
import type { StyledElement } from './styled-element.js';

/** The path data of a shape element, starting where SVG says that it starts. Empty if it has no extent. */
export function shapePath(node: StyledElement): string {
  const { tag, element } = node;
  const at = (name: string): number => node.length(name) ?? 0;
  switch (tag) {
    case 'rect':
      return roundedRectangle({ x: at('x'), y: at('y'), width: at('width'), height: at('height') }, ...radii(node));
    case 'circle':
      return ellipsePath(at('cx'), at('cy'), at('r'), at('r'));
    case 'ellipse':
      return ellipsePath(at('cx'), at('cy'), ...radii(node));
    case 'line':
      return `M${at('x1')} ${at('y1')}L${at('x2')} ${at('y2')}`;
    case 'path': {
      const fromCss = node.style.own.d;
      return fromCss ? (/"(.*)"/s.exec(fromCss)?.[1] ?? '') : (element.getAttribute('d')?.replace(/^none$/, '') ?? '');
    }
    default: {
      // The browser's own list, since what becomes of a faulty one is up to it.
      const points = Array.from((element as SVGPolygonElement).points, ({ x, y }) => `L${x} ${y}`).join('');
      return points && `M${points.slice(1)}${tag === 'polygon' ? 'Z' : ''}`;
    }
  }
}

/** A radius that is missing or negative follows the other. */
function radii(node: StyledElement): [rx: number, ry: number] {
  const [rx, ry] = ['rx', 'ry'].map((name) => node.length(name)).map((r) => (r! >= 0 ? r : undefined));
  return [rx ?? ry ?? 0, ry ?? rx ?? 0];
}

export function ellipsePath(cx: number, cy: number, rx: number, ry: number): string {
  if (!(rx > 0 && ry > 0)) return '';
  const arc = `A${rx} ${ry} 0 0 1 `;
  return `M${cx + rx} ${cy}${arc}${cx} ${cy + ry}${arc}${cx - rx} ${cy}${arc}${cx} ${cy - ry}${arc}${cx + rx} ${cy}Z`;
}

function roundedRectangle({ x, y, width, height }: Box, radiusX: number, radiusY: number): string {
  if (!(width > 0 && height > 0)) return '';
  const right = x + width;
  const bottom = y + height;
  if (!radiusX || !radiusY) return `M${x} ${y}H${right}V${bottom}H${x}Z`;
  const rx = Math.min(radiusX, width / 2);
  const ry = Math.min(radiusY, height / 2);
  const arc = `A${rx} ${ry} 0 0 1 `;
  return (
    `M${x + rx} ${y}H${right - rx}${arc}${right} ${y + ry}V${bottom - ry}${arc}${right - rx} ${bottom}` +
    `H${x + rx}${arc}${x} ${bottom - ry}V${y + ry}${arc}${x + rx} ${y}Z`
  );
}

/** Where untraced content lies: exact for an image with a size, a guess for text. */
export function untracedBounds(node: StyledElement): Box {
  const at = (name: string): number => node.length(name) ?? 0;
  if (node.tag !== 'text') return { x: at('x'), y: at('y'), width: at('width'), height: at('height') };
  const { fontSize, own } = node.style;
  const width = node.element.textContent.trim().length * fontSize * 0.6;
  const shift = own['text-anchor'] === 'middle' ? 0.5 : own['text-anchor'] === 'end' ? 1 : 0;
  return { x: at('x') - width * shift, y: at('y') - fontSize, width, height: fontSize * 1.25 };
}
