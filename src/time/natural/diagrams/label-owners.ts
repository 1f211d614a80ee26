import { groupBy } from '../../../base/batches.js';
import { contains, EMPTY_BOX, type Box } from '../../../base/geometry/box.js';
import { cheapest, median, split } from '../../../base/lists.js';
import { hostsAround } from '../grid.js';
import { inLines, type Label } from '../labels.js';
import { agreement, boundsOfAll, centreOf, diagonalOf, gapBetween, gapBetweenBoxes, headingOf } from '../points.js';
import { gapToConnector, type Connector } from './connectors.js';
import type { DiagramNode, Link } from './diagram.js';
import { HEAD } from './heads.js';

/** In lines of text: how far a label may lie from what it names, and how far down in a container its title. */
const LABEL_REACH = 1.5;
const TITLE_DEPTH = 1;
/** A heading is so much higher than the usual label, which a descender alone does not make it. */
const HEADING = 1.3;

/** Gives each label to what it names, and returns the others. One at a loose end of a connector is a node. */
export function placeLabels(
  labels: readonly Label[],
  nodes: DiagramNode[],
  links: readonly Link[],
  linked: ReadonlySet<unknown>,
  reach: number,
): Label[] {
  const within = hostsAround(nodes, 0);
  const beside = hostsAround(nodes, 3 * reach);
  const passing = hostsAround(
    links.map((link) => ({ link, bounds: link.connector.bounds })),
    5 * reach,
  );
  // A box with arrows in it is a container, though all else in it be bare labels.
  const fields = new Set<DiagramNode | undefined>(
    links.flatMap(({ connector }) => (connector.directed ? within(connector.bounds).slice(0, 1) : [])),
  );
  const labelsNear = hostsAround(labels, 3 * reach);
  const looseEnds = links.flatMap(({ connector, nodes: ends }) =>
    [0, 1].flatMap((i) => (ends[i] && (!fields.has(ends[i]) || ends[i].contents.length) ? [] : { connector, ends, i })),
  );
  const aimedAt = groupBy(looseEnds, ({ connector, i }) =>
    cheapest(labelsNear({ ...EMPTY_BOX, ...connector.ends[i] }), ({ bounds }) => {
      const gap = gapBetweenBoxes(connector.ends[i], bounds);
      return gap < 2.5 * reach && pointsAt(connector, i, bounds) ? gap : Infinity;
    }),
  );
  const grounds = new Set<DiagramNode>();
  const whole = boundsOfAll([...nodes, ...links.map(({ connector }) => connector)]);
  const usual = median(labels.map(({ height }) => height));
  const inBoxesFirst = split(inLines(labels), ({ bounds }) => within(bounds).at(0)?.contents.length === 0).flat();
  const notes = inBoxesFirst.filter((label) => {
    const { bounds, height } = label;
    const centre = { ...EMPTY_BOX, ...centreOf(bounds) };
    const host = within(centre).at(0);
    const around = passing(centre).map(({ link }) => link);
    const isLeaf = host && !host.contents.length && !fields.has(host);
    const carrier =
      isLeaf &&
      !linked.has(host) &&
      around.find(
        ({ connector }) =>
          gapToConnector(centre, connector) < height / 2 && diagonalOf(host.bounds) < 2.5 * diagonalOf(bounds),
      );
    if (carrier) {
      // It has a ground of its own, which keeps the line from running through it.
      const words = grounds.has(host) ? label.words : [host.gestures, ...label.words];
      grounds.add(host);
      return !carrier.connector.labels.push({ ...label, words });
    }
    if (
      isLeaf ||
      (host && !aimedAt.has(label) && !host.labels.length && bounds.y < host.bounds.y + TITLE_DEPTH * height)
    )
      return !host.labels.push(label);

    const loose = aimedAt.get(label);
    if (loose) {
      const node = { gestures: [], bounds, labels: [label], container: host, contents: [] };
      for (const { ends, i } of loose) ends[i] = node;
      host?.contents.push(node);
      return !nodes.push(node);
    }
    // Large letters just above a container are its name.
    const headed = height > HEADING * usual && beside(centre).find((node) => isHeading(bounds, node));
    if (headed) return !headed.labels.push(label);
    const isOutside = bounds.y > whole.y + whole.height - height / 4 || bounds.y + 0.9 * bounds.height < whole.y;
    const owners = [
      ...around.map(({ connector }) => ({ own: connector.labels, gap: gapFromLabel(label, connector) })),
      ...beside(centre).flatMap((node) =>
        node.contents.length || (isOutside && node.labels.some((own) => contains(node.bounds, own.bounds)))
          ? []
          : { own: node.labels, gap: gapBetweenBoxes(node.bounds, bounds) + (node.labels.length ? 1.2 * height : 0) },
      ),
    ];
    const owner =
      cheapest(owners, ({ gap }) => (gap < LABEL_REACH * Math.max(height, 1.5 * reach) ? gap : Infinity))?.own ??
      host?.labels;
    return !owner?.push(label);
  });
  for (const ground of grounds) {
    nodes.splice(nodes.indexOf(ground), 1);
    ground.container?.contents.splice(ground.container.contents.indexOf(ground), 1);
  }
  return notes;
}

function isHeading(box: Box, { bounds, contents, labels }: DiagramNode): boolean {
  const { x, y } = centreOf(box);
  const isAbove = y < bounds.y && x > bounds.x && x < bounds.x + bounds.width;
  return contents.length > 0 && !labels.length && isAbove && gapBetweenBoxes(box, bounds) < box.height;
}

/** Whether a box lies beyond one end of a connector, rather than beside it. */
function pointsAt({ ends, shaft }: Connector, end: number, box: Box): boolean {
  const behind = cheapest(
    shaft.flatMap(({ samples }) => samples),
    (sample) => Math.abs(gapBetween(sample, ends[end]) - HEAD),
  )!;
  return agreement(headingOf(behind, ends[end]), headingOf(ends[end], centreOf(box))) > 0.5;
}

/** A label lies near the middle of its line, and most often above it. */
function gapFromLabel({ bounds }: Label, connector: Connector): number {
  const { x, y } = centreOf(bounds);
  const probes = [
    { x, y },
    { x, y: y + bounds.height / 2 },
    { x, y: bounds.y },
    { x: bounds.x, y },
    { x: bounds.x + bounds.width, y },
  ];
  const gap = Math.min(...probes.map((probe) => gapToConnector(probe, connector)));
  return gap + (0.5 * bounds.height * gapBetween({ x, y }, centreOf(connector.bounds))) / diagonalOf(connector.bounds);
}
