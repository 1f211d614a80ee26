import { dataUrlOf } from '../../base/data-url.js';
import { withDescendants } from '../../base/xml/dom.js';
import { requireXml } from '../../base/xml/dom-parser.js';

const ACTIVE_TAGS = new Set(['script', 'iframe', 'object', 'embed']);

/** What a URL, or the attribute that holds it, would not keep as it is. */
const UNSAFE = /[%#&<>"\p{Cc}]/gu;

/** A short data URL of an SVG, without its scripts and comments. Unlike base64, its text can still be compressed. */
export async function imageUrlOf(markup: string): Promise<string> {
  const root = requireXml(markup);
  for (const element of withDescendants(root)) {
    removeScripts(element);
    removeComments(element);
  }
  const clean = new XMLSerializer().serializeToString(root);
  // With no comments or CDATA left, each `<` begins a tag.
  const quoted = clean.replace(/<(?:[^>"]|"[^"]*")*>/g, (tag) => (tag.includes("'") ? tag : tag.replaceAll('"', "'")));
  const plain = `data:image/svg+xml,${quoted.replace(UNSAFE, encodeURIComponent)}`;
  const base64 = await dataUrlOf(new Blob([clean], { type: 'image/svg+xml' }));
  return plain.length <= base64.length ? plain : base64;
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
