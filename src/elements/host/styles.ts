/**
 * The rules that all our elements have.
 *
 * - Only WebKit knows `width: intrinsic`, and only it ignores the ratio under `fit-content`.
 * - Layout containment turns whatever spills out into ink, which causes no scrollbar.
 * - A probe's transition is how a change of theme is heard. It shows its new value at once.
 */
export const BOX_RULES = /* CSS */ `
  :host {
    display: inline-block;
    width: fit-content;
    width: intrinsic;
    min-width: 0;
    min-height: 0;
    flex-shrink: 0;
  }
  :host([hidden]),
  [hidden] {
    display: none;
  }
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
  img {
    width: 100%;
    vertical-align: top;
  }
  @media screen {
    img {
      display: none;
    }
  }
  #pen slot {
    display: flex;
  }
  #probes * {
    display: block;
    transition: 1ms step-start;
    transition-behavior: allow-discrete;
  }
`;
