const warned = new WeakMap<Element, Set<string>>();

/** Warns on the console, unless this element has said the same before. */
export function warnOnce(element: Element, message: string): void {
  const messages = warned.get(element) ?? new Set();
  if (!messages.has(message)) console.warn(`<${element.localName}>: ${message}`);
  warned.set(element, messages.add(message));
}
