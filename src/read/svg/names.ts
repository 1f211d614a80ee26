import { NAMELESS, type Names } from '../../drawing/assemble.js';
import type { SvgNode } from './node.js';

/** A shape that a `<use>` shows directly goes by the names of that `<use>` as well, and by its id if it has one. */
export function namesOf({ element, parent }: SvgNode): Names {
  const use = parent?.tag === 'use' ? parent : null;
  const elements = use ? [element, use.element] : [element];
  const classes = elements.flatMap((each) => (each.hasAttribute('class') ? [...each.classList] : []));
  const data = elements.flatMap((each) => (hasData(each) ? Object.entries((each as SVGElement).dataset) : []));
  return {
    id: use?.element.id || element.id || null,
    classes: classes.length ? Object.freeze([...new Set(classes)]) : NAMELESS.classes,
    dataset: data.length ? Object.freeze(Object.fromEntries(data) as Names['dataset']) : NAMELESS.dataset,
    groups: idsDownTo(use ? use.parent : parent),
  };
}

function hasData(element: Element): boolean {
  return element.getAttributeNames().some((name) => name.startsWith('data-'));
}

/** Siblings share one list. */
const knownIds = new WeakMap<SvgNode, readonly string[]>();

function idsDownTo(node: SvgNode | null): readonly string[] {
  if (!node) return NAMELESS.groups;
  let ids = knownIds.get(node);
  if (!ids) {
    const outer = idsDownTo(node.parent);
    ids = node.element.id ? Object.freeze([...outer, node.element.id]) : outer;
    knownIds.set(node, ids);
  }
  return ids;
}
