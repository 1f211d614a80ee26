import type { Box } from '../../../base/geometry/box.js';
import { split, sumOf } from '../../../base/lists.js';
import { Hand } from '../hand.js';
import { inLines, type Label } from '../labels.js';
import { boundsOfAll, centreOf } from '../points.js';
import type { Survey } from '../survey.js';
import type { Diagram, DiagramNode } from './diagram.js';
import { Follower } from './follow.js';
import { Walk } from './walk.js';

/** Whether the picture is nodes and what joins them. With no labels to go by, nearly all of it must be. */
export function isFlow({ nodes, links }: Diagram): boolean {
  const joining = links.filter(({ nodes: [from, to] }) => from && to && from !== to);
  const joined = [...new Set(joining.flatMap((link) => link.nodes as DiagramNode[]))];
  const labelled = joined.filter(({ labels, gestures }) => labels.length && gestures.length);
  if (labelled.length >= 2) return joining.length >= 0.3 * links.length;
  if (joined.some(({ labels }) => labels.length))
    return joining.filter(({ connector }) => connector.directed).length > 0.6 * links.length;
  const isPlain = ({ gestures }: DiagramNode): boolean =>
    gestures.length <= 3 && gestures.every(({ pieces }) => pieces[0].outline.track.contours[0].closed);
  const linesOf = (some: readonly DiagramNode[]): number => sumOf(some, ({ gestures }) => gestures.length);
  return joining.length >= Math.max(2, 0.8 * links.length) && linesOf(joined.filter(isPlain)) >= 0.7 * linesOf(nodes);
}

/** The title, and then along the arrows from where they start. */
export function drawFlow(diagram: Diagram, survey: Survey, hand: Hand): void {
  const drawn = [...diagram.nodes, ...diagram.links.map(({ connector }) => connector)];
  const [above, others] = splitTitles(diagram.notes, drawn);
  // Graphviz sets the title beneath the middle.
  const whole = boundsOfAll(drawn);
  const isCaption = ({ bounds, height }: Label): boolean =>
    !above.length &&
    centreOf(bounds).y > whole.y + whole.height &&
    Math.abs(centreOf(bounds).x - centreOf(whole).x) < height;
  const [beneath, notes] = split(others, isCaption);
  const titles = [...above, ...beneath];
  writeApart([titles], hand);
  new Walk(diagram, new Follower(survey, hand), hand).drawAll();
  writeApart(
    inLines(notes).map((note) => [note]),
    hand,
  );
}

/** Those that lie above all else, and the others. */
export function splitTitles(labels: readonly Label[], others: readonly { readonly bounds: Box }[]): [Label[], Label[]] {
  const { y } = boundsOfAll(others);
  return split(labels, ({ bounds }) => bounds.y + 0.9 * bounds.height < y);
}

/** Each group is a step. */
export function writeApart(groups: readonly (readonly Label[])[], hand: Hand): void {
  for (const labels of groups) {
    hand.begin();
    hand.writeAll(labels);
  }
}
