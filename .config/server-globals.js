/** Stands in for the global within a bundle, so that Lit has a class to extend where there is no DOM. */
export const HTMLElement = globalThis.HTMLElement ?? class {};
