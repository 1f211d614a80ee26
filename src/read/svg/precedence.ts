import type { Declaration } from './declarations.js';

/** Declarations that stand together, with the rank of their cascade layer. */
export interface Block {
  readonly declarations: readonly Declaration[];
  readonly layer: number;
}

/** Presentation attributes count as a layer below all others, and `style` as one above. */
export const ATTRIBUTE_LAYER = -1;
export const INLINE_LAYER = Infinity;

/** A cascade layer. The outermost is that of the rules that are in none. */
export class CascadeLayer {
  /** Higher ones win. It is known once `rankFrom` has been called on the outermost. */
  rank = 0;
  readonly #inner = new Map<string | symbol, CascadeLayer>();

  /** The layer with a name such as `a.b` within this one. Each that has no name is a new one. */
  inner(name: string): CascadeLayer {
    const [first, ...rest] = name.split('.');
    const key = first || Symbol();
    if (!this.#inner.has(key)) this.#inner.set(key, new CascadeLayer());
    const layer = this.#inner.get(key)!;
    return rest.length ? layer.inner(rest.join('.')) : layer;
  }

  /** Ranks the layers within, as they were first named, and then this one. Gives the next free rank. */
  rankFrom(lowest: number): number {
    this.rank = [...this.#inner.values()].reduce((next, layer) => layer.rankFrom(next), lowest);
    return this.rank + 1;
  }
}

/** The declaration that wins for each property. `blocks` go from the weakest to the strongest. */
export function winnersOf(blocks: readonly Block[]): Map<string, Declaration> {
  const winners = new Map<string, Declaration>();
  let isPlain = true;
  for (const { declarations } of blocks) {
    for (const declaration of declarations) {
      winners.set(declaration.name, declaration);
      if (declaration.important || declaration.value === 'revert-layer') isPlain = false;
    }
  }
  if (isPlain) return winners;
  return new Map([...winners.keys()].flatMap((name) => winnerOf(name, blocks).map((winner) => [name, winner])));
}

/** One declaration, or none if all have been reverted. */
function winnerOf(name: string, blocks: readonly Block[]): Declaration[] {
  const all = blocks.flatMap(({ declarations, layer }) =>
    declarations.filter((each) => each.name === name).map((declaration) => ({ declaration, layer })),
  );
  // Among important ones the layers count the other way round, though `style` still comes first.
  const weight = (layer: number): number => (layer === INLINE_LAYER ? 1 : -layer);
  const important = all.filter(({ declaration }) => declaration.important);
  important.sort((a, b) => weight(a.layer) - weight(b.layer));

  let below: number | undefined;
  for (const { declaration, layer } of [...all, ...important].reverse()) {
    if (below !== undefined && layer >= below) continue;
    if (declaration.value !== 'revert-layer') return [declaration];
    below = layer;
  }
  return [];
}
