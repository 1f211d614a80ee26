const SCROLLING = new Set(['auto', 'scroll']);

/** The elements round this one as they are laid out, through slots and shadow roots, innermost first. */
export function layoutAncestors(element: Element): Element[] {
  const parent = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return parent ? [parent, ...layoutAncestors(parent)] : [];
}

/** 0 as the element enters its vertical scroller; 1 once it is centred, or the scroller can go no further. */
export function scrollFraction(element: Element): number {
  const { documentElement, body, scrollingElement } = document;
  // The body's overflow belongs to the page, unless the root has its own.
  const outermost = getComputedStyle(documentElement).overflow === 'visible' ? body : documentElement;
  const inner = layoutAncestors(element).find(
    (box) =>
      !box.contains(outermost) &&
      SCROLLING.has(getComputedStyle(box).overflowY) &&
      box.scrollHeight > box.clientHeight + 1,
  );
  const { clientHeight, clientTop, scrollHeight, scrollTop } = inner ?? scrollingElement ?? documentElement;
  const { y, height } = element.getBoundingClientRect();
  const travelled = clientHeight - y + (inner ? inner.getBoundingClientRect().y + clientTop : 0);
  const whole = Math.min((clientHeight + height) / 2, travelled + scrollHeight - clientHeight - scrollTop);
  if (travelled <= 0) return 0;
  // Scroll positions are rounded, so the last pixel counts as there.
  return whole - travelled < 1 ? 1 : travelled / whole;
}
