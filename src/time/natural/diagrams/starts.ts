import { groupBy } from '../../../base/batches.js';
import { cheapest, median, sortedBy, sumOf } from '../../../base/lists.js';
import type { DiagramNode, Edge } from './diagram.js';

/** An arrow that is so much longer than most leads back. */
const RETURNING = 1.5;
/** The middle of a mind map is so much higher than any other node. */
const HUB = 1.15;

/**
 * From the likeliest start on: a mind map's middle, what no arrow reaches, what a cycle returns to, the rest, and what has no
 * line at all. Equals keep their order.
 */
export function inStartingOrder(nodes: readonly DiagramNode[], edges: readonly Edge[]): DiagramNode[] {
  const leaving = groupBy(edges, ({ from }) => from);
  const arrows = edges.filter(({ connector, from, to }) => connector.directed && from !== to);
  const arriving = groupBy(arrows, ({ to }) => to);
  const lengthOf = ({ connector }: Edge): number => sumOf(connector.shaft, ({ length }) => length);
  const usual = median(arrows.map(lengthOf));
  const hub = arrows.length ? undefined : hubOf(leaving);
  return sortedBy(nodes, (node) => {
    const own = arriving.get(node);
    if (!own) return node === hub ? 0 : leaving.has(node) ? 1 : 4;
    return leaving.has(node) && own.every((arrow) => lengthOf(arrow) > RETURNING * usual) ? 2 : 3;
  });
}

function hubOf(leaving: ReadonlyMap<DiagramNode, readonly Edge[]>): DiagramNode | undefined {
  const hub = cheapest(leaving.keys(), ({ bounds }) => -bounds.height);
  const standsOut = [...leaving.keys()].every((node) => node === hub || hub!.bounds.height > HUB * node.bounds.height);
  return hub && standsOut && leaving.get(hub)!.length > 2 ? hub : undefined;
}
