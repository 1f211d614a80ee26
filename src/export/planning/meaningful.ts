/** The words from which editors and generators make up ids. */
const GENERIC = new Set(
  `svg path rect rectangle circle ellipse oval line polyline polygon shape vector group layer frame artboard page canvas text tspan
  image use clip mask fill stroke copy combined compound union subtract node edge clust cluster graph flowchart patch axes axis xtick
  ytick figure collection xmlid svgid mermaid cell glyph surface element item object untitled calque ebene capa camada livello`.split(
    /\s+/,
  ),
);

/** Whether an id seems to have been chosen by a person, so that a new export is likely to keep it. */
export function isMeaningful(id: string): boolean {
  const looksRandom = /\d{3}|\d[a-z]+\d|([a-z][A-Z]+){4}/.test(id);
  const words = id.replace(/([a-z])([A-Z])/g, '$1 $2').match(/\p{L}+/gu) ?? [];
  const isWord = (word: string): boolean => /[^a-z]/i.test(word) || (word.length > 2 && /[aeiouy]/i.test(word));
  return !looksRandom && words.some((word) => isWord(word) && !GENERIC.has(word.toLowerCase()));
}
