import { excerpt } from '../../base/excerpt.js';
import { SVG_NAMESPACE } from '../../base/xml/dom.js';
import type { WarningFeature } from '../../drawing/drawing.js';

const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';
const KNOWN_EXTENSIONS = new Set(['http://www.w3.org/1999/xhtml', 'http://www.w3.org/1998/Math/MathML']);

/** The tag of an SVG element, or an empty string for an element of another language. */
export function tagOf(element: Element): string {
  return element.namespaceURI === SVG_NAMESPACE ? element.localName : '';
}

export function* childElements(parent: Element): Generator<Element> {
  for (let child = parent.firstElementChild; child; child = child.nextElementSibling) yield child;
}

export function hrefOf(element: Element): string | null {
  return element.getAttribute('href') ?? element.getAttributeNS(XLINK_NAMESPACE, 'href');
}

/** The address in a leading `url()`, and whatever follows it. */
export function splitUrl(value: string): { address: string; rest: string } | undefined {
  const match = /^url\("(.*?)"\)\s*(.*)/.exec(value);
  return match ? { address: match[1], rest: match[2] } : undefined;
}

export function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

/** The element that `#id` names in the same file as `from`. */
export function findTarget(from: Element, reference: string | null): Element | null {
  const address = reference?.trim();
  return address?.[0] === '#' ? from.ownerDocument.getElementById(decodeFragment(address.slice(1))) : null;
}

/** Names an element in a warning. */
export function describe({ localName, id }: Element): string {
  return id ? `<${localName} id="${excerpt(id)}">` : `<${localName}>`;
}

const FEATURES = new Map<string, WarningFeature>([
  ['text', 'text'],
  ['image', 'image'],
  ['feImage', 'image'],
  ['img', 'image'],
  ['foreignObject', 'foreignObject'],
  ['pattern', 'pattern'],
  ['linearGradient', 'gradient'],
  ['radialGradient', 'gradient'],
  ['clipPath', 'clip-path'],
  ['mask', 'mask'],
  ['use', 'use'],
  ['style', 'stylesheet'],
  ['link', 'stylesheet'],
]);

/** The feature that a warning about this element itself belongs to. */
export function featureOf({ localName }: Element): WarningFeature {
  return FEATURES.get(localName) ?? 'reference';
}

/** Whether `requiredExtensions` and `systemLanguage` let an element show. */
export function passesConditions(element: Element): boolean {
  const extensions = element.getAttribute('requiredExtensions')?.trim().split(/\s+/);
  const languages = element.getAttribute('systemLanguage')?.split(',');
  const primary = (language: string): string => language.trim().toLowerCase().split('-')[0];
  return (
    (extensions?.every((url) => KNOWN_EXTENSIONS.has(url)) ?? true) &&
    (languages?.some((language) => navigator.languages.map(primary).includes(primary(language))) ?? true)
  );
}

/** Adds declarations that outrank all others. They are parted by semicolons, and hold none. */
export function addStyle(element: Element, css: string): void {
  if (css)
    element.setAttribute('style', `${element.getAttribute('style') ?? ''};${css.replace(/;|$/g, '!important;')}`);
}

export function hasText(root: Element): boolean {
  return !!root.querySelector('text,foreignObject');
}

/** Unlike `instanceof`, these also know the nodes of other frames. */
export function isElement(value: unknown): value is Element {
  return (value as Partial<Node>).nodeType === Node.ELEMENT_NODE;
}

export function isTextNode(node: Node): node is Text {
  return node.nodeType === Node.TEXT_NODE;
}
