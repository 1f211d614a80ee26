/** The text itself is always laid out, and only made transparent while the canvas stands in for it. */
export const TEXT_RULES = /* CSS */ `
  :host {
    width: auto;
    min-width: auto;
    flex-shrink: 1;
    /* Hinting would give the page's letters other widths than the picture's. */
    text-rendering: geometricPrecision;
  }
  #block {
    position: relative;
  }
  #stage {
    position: absolute;
    inset: 0;
    contain: layout;
    pointer-events: none;
  }
  /* It has the size of the picture on show, which may lag behind the text's. */
  #stage #frame {
    position: absolute;
  }
  /* Shows whether the engine looks for an initial in an inner block. */
  #probe {
    position: absolute;
    font-size: 0;
  }
  #probe::first-letter {
    font-size: 20px;
  }
  @media screen {
    .writing #text {
      opacity: 0;
    }
  }
  #block:not(.writing) canvas {
    visibility: hidden;
  }
  @media print {
    #stage {
      display: none;
    }
  }
`;
