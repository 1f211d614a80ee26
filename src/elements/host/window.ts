/** The window that an element is in, which need not be the one that loaded this code. */
export function windowOf(node: Node): Window & typeof globalThis {
  return node.ownerDocument?.defaultView ?? window;
}

/** What an element's addresses are relative to. The content of a template has no address of its own. */
export function baseOf(element: Element): string {
  return windowOf(element).document.baseURI;
}
