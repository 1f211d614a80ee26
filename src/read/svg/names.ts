import { NAMELESS, type Names } from '../draft.js';
import { isElement } from './elements.js';
import type { SvgNode } from './node.js';

/** A shape that a `<use>` shows directly goes by the names of that `<use>` as well, and by its id if it has one. */
export function namesOf({ element, parent, tag }: SvgNode): Names {
  const use = parent?.tag === 'use' ? parent : null;
  const elements = use ? [element, use.element] : [element];
  const classes = elements.flatMap((each) => (each.hasAttribute('class') ? [...each.classList] : []));
  const data = elements.flatMap((each) => (hasData(each) ? Object.entries((each as SVGElement).dataset) : []));
  return {
    id: use?.element.id || element.id || null,
    classes: classes.length ? Object.freeze([...new Set(classes)]) : NAMELESS.classes,
    dataset: data.length ? Object.freeze(Object.fromEntries(data) as Names['dataset']) : NAMELESS.dataset,
    groups: idsDownTo(use ? use.parent : parent),
    text: tag === 'text' || tag === 'foreignObject' ? wordsIn(element).replace(/\s+/g, ' ').trim() : null,
  };
}

const UNREAD = /^(title|desc|style|script)$/;
const BREAKS = /^(br|p|div|li|t[dh])$/;

/** A line of its own is a word of its own, though the file may have no space before it. */
function wordsIn(node: Node): string {
  if (!isElement(node)) return node.nodeType === Node.COMMENT_NODE ? '' : node.textContent!;
  if (UNREAD.test(node.localName)) return '';
  const [y, before] = [node, node.previousElementSibling].map((each) => each?.getAttribute('y'));
  const isLine = BREAKS.test(node.localName) || (node.hasAttribute('x') && (node.hasAttribute('dy') || y !== before));
  return (isLine ? ' ' : '') + Array.from(node.childNodes, wordsIn).join('');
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
