import { withDescendants } from '../base/xml/dom.js';
import { requireXml } from '../base/xml/dom-parser.js';

const ACTIVE_TAGS = new Set(['script', 'iframe', 'object', 'embed']);

/** Parses an SVG, and takes its scripts and its comments out. */
export function inertCopyOf(markup: string): Element {
  const root = requireXml(markup);
  for (const element of withDescendants(root)) {
    removeScripts(element);
    removeComments(element);
  }
  return root;
}

/** An image would not run them, but someone may unpack it. */
function removeScripts(element: Element): void {
  if (ACTIVE_TAGS.has(element.localName.toLowerCase())) element.remove();
  for (const attribute of [...element.attributes]) {
    const acts = /^on/i.test(attribute.name) || /^javascript:/i.test(attribute.value.replace(/\s/g, ''));
    if (acts) element.removeAttributeNode(attribute);
  }
}

/** Instructions go too, and CDATA becomes plain text. */
function removeComments(element: Element): void {
  for (const node of [...element.childNodes]) {
    if (node.nodeType === Node.CDATA_SECTION_NODE) node.replaceWith(node.nodeValue!);
    else if (node.nodeType !== Node.ELEMENT_NODE && node.nodeType !== Node.TEXT_NODE) node.remove();
  }
}
