/** Its colours are the system's, so that it follows the element's colour scheme and forced colours. */
export const BAR_RULES = /* CSS */ `
  [part='controls'] {
    position: absolute;
    inset: 100% 0 auto;
    z-index: 1;
    display: flex;
    align-items: center;
    box-sizing: border-box;
    container-type: inline-size;
    min-width: 88px;
    height: 44px;
    padding-inline: 2px 14px;
    border-radius: 22px;
    background: color-mix(in srgb, CanvasText 7%, Canvas);
    color: CanvasText;
    pointer-events: auto;
    user-select: none;
  }
  /* A page's reset must not take the bar's room. */
  :host([controls]) {
    margin-bottom: 44px !important;
  }
  button {
    display: grid;
    place-content: center;
    width: 44px;
    min-width: 24px;
    height: 44px;
    padding: 0;
    border: 0;
    border-radius: 50%;
    background: none;
    color: inherit;
    cursor: pointer;
    touch-action: manipulation;
  }
  button[aria-disabled='true'] {
    opacity: 0.4;
    cursor: default;
  }
  button svg {
    width: 22px;
    fill: currentColor;
  }
  :dir(rtl).turns svg {
    scale: -1 1;
  }
  @media (hover: hover) {
    button:not([aria-disabled='true']):hover {
      background: color-mix(in srgb, currentColor 12%, transparent);
    }
  }
  #track {
    position: relative;
    flex: 1;
    min-width: 0;
  }
  @container (width < 180px) {
    #track {
      display: none;
    }
    button {
      flex: 1;
    }
  }
  input {
    display: block;
    width: 100%;
    height: 44px;
    margin: 0;
    background: none;
    cursor: pointer;
  }
  /* The thumb's middle stops short of both ends. */
  #marks {
    position: absolute;
    inset: 31px 8px auto;
    pointer-events: none;
  }
  [part='mark'] {
    position: absolute;
    height: 5px;
    border-inline-start: 1px solid;
  }
  [role='status'] {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  @media print {
    [part='controls'] {
      display: none;
    }
  }
`;
