import { groupBy } from '../../../base/batches.js';
import type { Box } from '../../../base/geometry/box.js';
import { cheapest, sortedBy } from '../../../base/lists.js';
import { Hand } from '../hand.js';
import type { Label } from '../labels.js';
import { boundsOfAll, centreOf, gapBetweenBoxes, type Point } from '../points.js';
import type { Survey } from '../survey.js';
import { gesturesOfConnector, type Connector } from './connectors.js';
import type { Diagram, Link } from './diagram.js';
import { splitTitles, writeApart } from './flow.js';
import { Follower } from './follow.js';
import { drawNode } from './walk.js';

/** A lifeline is at least this share of the diagram's height. */
const LIFELINE = 0.25;

/** Each from its top end, from the left. There are none unless messages pass between them. */
export function lifelinesOf({ links, nodes, reach }: Diagram): Link[] {
  const { height } = boundsOfAll([...nodes, ...links.map(({ connector }) => connector)]);
  const upright = links.filter(({ connector: { bounds, directed }, nodes: ends }) => {
    return !directed && bounds.width < 2 && bounds.height > LIFELINE * height && ends.some(Boolean);
  });
  const lifelineAt = ({ x, y }: Point): Link | undefined =>
    upright.find(({ connector }) => gapBetweenBoxes({ x, y }, connector.bounds) < 1.5 * reach);
  const isMessage = ({ connector: { bounds, ends, directed } }: Link): boolean => {
    const [from, to] = ends.map(lifelineAt);
    return directed && bounds.height < 0.2 * bounds.width && !!from && !!to && from !== to;
  };
  return links.some(isMessage) ? sortedBy(upright, ({ connector }) => connector.bounds.x) : [];
}

/** A sequence diagram: each actor with its lifeline, and then all else from the top down. */
export function drawMessages(diagram: Diagram, lifelines: readonly Link[], survey: Survey, hand: Hand): void {
  const follower = new Follower(survey, hand);
  const others = diagram.links.filter((link) => !lifelines.includes(link)).map(({ connector }) => connector);
  const lives = boundsOfAll(lifelines.map(({ connector }) => connector));
  // A lifeline has no label: one that seems its own is that of a message beside it, or an actor's name.
  const strays = [
    ...diagram.notes,
    ...[...lifelines.map(({ connector }) => connector), ...others].flatMap(({ labels }) => labels.splice(0)),
  ];
  const [titles, notes] = splitTitles(strays, diagram.nodes);
  const isAtAnEnd = ({ bounds }: { bounds: Box }): boolean =>
    centreOf(bounds).y < lives.y || bounds.y > lives.y + lives.height - diagram.reach;
  const actorOf = (item: { bounds: Box }): Link | undefined =>
    isAtAnEnd(item)
      ? cheapest(lifelines, ({ connector }) => Math.abs(connector.bounds.x - centreOf(item.bounds).x))
      : undefined;
  const [nodes, lines, names] = [groupBy(diagram.nodes, actorOf), groupBy(others, actorOf), groupBy(notes, actorOf)];

  writeApart([titles], hand);
  for (const lifeline of lifelines) {
    const { ends, bounds } = lifeline.connector;
    const drawActor = (above: boolean): void => {
      const isHere = (item: { bounds: Box }): boolean => item.bounds.y < centreOf(bounds).y === above;
      for (const node of nodes.get(lifeline)?.filter(isHere) ?? []) drawNode(node, hand);
      hand.tour(lines.get(lifeline)?.filter(isHere).flatMap(gesturesOfConnector) ?? []);
      hand.writeAll(names.get(lifeline)?.filter(isHere) ?? []);
    };
    hand.begin();
    drawActor(true);
    follower.follow(lifeline.connector, ends[0].y < ends[1].y ? 0 : 1);
    drawActor(false);
  }

  const messages = lines.get(undefined) ?? [];
  const loose = (names.get(undefined) ?? []).filter((label) => !messageOfLabel(label, messages)?.labels.push(label));
  // A number, or a bar that shows who is active, comes with the message that it lies on.
  const carriers = groupBy(nodes.get(undefined) ?? [], ({ bounds }) =>
    bounds.width < 3 * diagram.reach
      ? cheapest(messages, ({ ends }) => {
          const gap = Math.min(
            ...ends.map((end) => gapBetweenBoxes(end, { ...bounds, height: Math.min(bounds.height, bounds.width) })),
          );
          return gap < diagram.reach ? gap : Infinity;
        })
      : undefined,
  );
  const items = [...messages, ...(carriers.get(undefined) ?? []), ...loose];
  for (const item of sortedBy(items, ({ bounds }) => bounds.y)) {
    if (!('words' in item)) hand.begin();
    if ('words' in item) hand.write(item);
    else if ('gestures' in item) drawNode(item, hand);
    else follower.follow(item);
    for (const node of carriers.get(item as Connector) ?? []) drawNode(node, hand);
  }
}

/** A message has its label just above it, or beside it if it loops back. */
function messageOfLabel({ bounds, height }: Label, messages: readonly Connector[]): Connector | undefined {
  return cheapest(messages, (message) => {
    const below = message.bounds.y + message.bounds.height - centreOf(bounds).y;
    const gap = gapBetweenBoxes(bounds, message.bounds);
    return gap < 3 * height ? gap + (below < -height / 2 ? 2 * height : 0) + (message.directed ? 0 : height) : Infinity;
  });
}
