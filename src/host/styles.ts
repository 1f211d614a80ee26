import type { Size } from '../geometry/box.js';

const RULES = /* CSS */ `
  :host {
    display: inline-block;
    width: fit-content;
    /* Only WebKit knows this keyword, and only it ignores the ratio under the standard one. */
    width: intrinsic;
    min-width: 0;
    min-height: 0;
    /* With no minimum, a neighbour's text would crush it, as it does not crush an image. */
    flex-shrink: 0;
  }
  :host([hidden]),
  [hidden] {
    display: none;
  }
  /* Layout containment turns whatever spills out into ink, which causes no scrollbar. */
  #frame {
    height: 100%;
    contain: layout;
  }
  canvas,
  #child,
  #pen,
  #probes {
    position: absolute;
    top: 0;
    left: 0;
    pointer-events: none;
  }
  #pen {
    width: max-content;
    transform: translate(-50%, -50%);
  }
  #pen slot {
    display: flex;
  }
  /* A probe's transition is how a change of theme is heard. It shows its new value at once. */
  #probes * {
    display: block;
    transition: 1ms step-start;
    transition-behavior: allow-discrete;
  }
`;

let shared: CSSStyleSheet | undefined;

/** The sheet that all elements share. It is made on first use, since a server has no such class. */
export function sharedSheet(): CSSStyleSheet {
  if (!shared) (shared = new CSSStyleSheet()).replaceSync(RULES);
  return shared;
}

/** The rules that give an element a natural ratio and, if it is `sized`, a natural size, as an image has them. */
export function naturalSizeRules({ width, height }: Size, sized: boolean): string {
  return (
    `:host{aspect-ratio:auto ${width}/${height}}` +
    `#frame{display:grid;grid-template-columns:${sized ? `${width}px` : 'minmax(0,100vw)'}}` +
    '#frame>slot:not([hidden]){display:block;position:absolute;inset:0}' +
    // In WebKit, 100% of a height that comes from a ratio includes the padding.
    '@supports(width:intrinsic){:host #frame{height:-webkit-fill-available}}'
  );
}
