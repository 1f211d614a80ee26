import type { Layer } from '../../drawing/layer.js';
import type { Obstacle, Vectors } from '../../drawing/vectors.js';
import { refusal } from '../subject.js';

export function refuse(thing: string): never {
  throw refusal('Canvas code', thing);
}

/** @throws if the layer has anything but shapes and text. */
export function requireVectors({ vectors }: Layer): Vectors {
  const thing = vectors!.obstacles.map(nameOfObstacle).find(Boolean);
  return thing ? refuse(thing) : vectors!;
}

/** Names an obstacle, if it is something that the browser shows and vectors do not. */
export function nameOfObstacle({ code, feature, element }: Obstacle): string | undefined {
  if (code !== 'untraced' && code !== 'unresolved') return undefined;
  if (feature === 'media-query') return 'a media query on size';
  if (!element) return undefined;
  if (feature === 'stylesheet') return `CSS that only a browser follows, as at ${element}`;
  switch (feature) {
    case 'mix-blend-mode':
    case 'background-image':
      return `the ${feature} of ${element}`;
    case 'text-box':
      return `a clip that is sized by ${element}`;
    case 'filter':
    case 'marker':
      return `${feature}s, as on ${element}`;
    case 'pattern':
    case 'image':
    case 'foreignObject':
      return element;
    case 'clip-path':
    case 'mask':
      return code === 'untraced'
        ? `${element} in a ${feature}`
        : `the ${feature} of ${element}, which is CSS such as circle() and not an element`;
    default:
      return undefined;
  }
}
