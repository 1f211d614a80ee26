const warned = new WeakMap<Element, Set<string>>();

export function warn(element: Element, message: string): void {
  console.warn(`<${element.localName}>: ${message}`);
}

/** Warns on the console, unless this element has said the same before. */
export function warnOnce(element: Element, message: string): void {
  const messages = warned.get(element) ?? new Set();
  if (!messages.has(message)) warn(element, message);
  warned.set(element, messages.add(message));
}
