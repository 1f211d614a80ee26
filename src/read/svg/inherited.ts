import type { SvgNode } from './node.js';

/** The value of an inherited property that outlines have no use for, and that the cascade does not hand down. */
export function inheritedValue(node: SvgNode | null, property: string): string | undefined {
  return node ? node.style.own[property] || inheritedValue(node.parent, property) : undefined;
}

export function strokesFirst(node: SvgNode): boolean {
  return /^(markers )?stroke/.test(inheritedValue(node, 'paint-order') ?? '');
}
