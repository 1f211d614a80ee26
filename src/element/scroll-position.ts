import { clamp } from '../geometry/numbers.js';

/** The elements round this one as they are laid out, through slots and shadow roots, innermost first. */
export function layoutAncestors(element: Element): Element[] {
  const parent = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return parent ? [parent, ...layoutAncestors(parent)] : [];
}

/** 0 as the element enters its scroller; 1 once it is centred, or the scroller can go no further. */
export function scrollFraction(element: Element): number {
  const page = document.scrollingElement ?? document.documentElement;
  const scrolls = (overflow: string, extent: number): boolean => /auto|scroll/.test(overflow) && extent > 1;
  // The body's overflow belongs to the page, unless the root has its own.
  const bodyIsPage = getComputedStyle(document.documentElement).overflow === 'visible';
  const scroller =
    layoutAncestors(element).find((box) => {
      if (box === document.documentElement || (box === document.body && bodyIsPage)) return false;
      const { overflowX, overflowY } = getComputedStyle(box);
      return (
        scrolls(overflowY, box.scrollHeight - box.clientHeight) || scrolls(overflowX, box.scrollWidth - box.clientWidth)
      );
    }) ?? page;

  const { clientWidth, clientHeight, scrollWidth, scrollHeight } = scroller;
  const port = scroller === page ? { x: 0, y: 0 } : scroller.getBoundingClientRect();
  const own = element.getBoundingClientRect();
  const left = own.x - port.x - scroller.clientLeft;
  const [travelled, extent, toGo] =
    scrollHeight - clientHeight > 1 || scrollWidth - clientWidth <= 1
      ? [
          clientHeight - (own.y - port.y - scroller.clientTop),
          clientHeight + own.height,
          scrollHeight - clientHeight - scroller.scrollTop,
        ]
      : [
          getComputedStyle(scroller).direction === 'rtl' ? left + own.width : clientWidth - left,
          clientWidth + own.width,
          scrollWidth - clientWidth - Math.abs(scroller.scrollLeft),
        ];
  if (travelled <= 0) return 0;
  // Scroll positions are rounded, so the last pixel counts as there.
  const whole = Math.min(extent / 2, travelled + toGo);
  return whole - travelled < 1 ? 1 : clamp(travelled / whole);
}
