import { split } from '../../base/lists.js';
import { drawCallouts, findCallouts, withoutCallouts } from './diagrams/callouts.js';
import { drawChart } from './diagrams/chart.js';
import { drawFlow, isFlow, splitTitles, writeApart } from './diagrams/flow.js';
import { Follower } from './diagrams/follow.js';
import { findConversation } from './diagrams/lifelines.js';
import { drawMessages } from './diagrams/messages.js';
import { readDiagram } from './diagrams/nodes.js';
import { drawPie, findPie } from './diagrams/pie.js';
import { plotByAxes, plotByScale } from './diagrams/plot.js';
import { Hand } from './hand.js';
import { drawIllustration } from './illustration.js';
import { boundsOfAll } from './points.js';
import type { Survey } from './survey.js';

/** An edge that shows less than this, of 255, cannot be seen. */
const UNSEEN = 4;

export function drawPicture(survey: Survey, hand: Hand): void {
  const { width, height } = boundsOfAll(survey.gestures);
  // A white sheet beneath a diagram would be its first box.
  const [sheets, gestures] = split(
    survey.gestures,
    (gesture) =>
      survey.strengths.of(gesture) < UNSEEN &&
      gesture.bounds.width > 0.95 * width &&
      gesture.bounds.height > 0.95 * height,
  );
  drawByKind({ ...survey, gestures }, hand);
  hand.tour(sheets, { minor: true });
}

/** Decides what kind of picture it is, and draws it as one of that kind is drawn. */
function drawByKind(survey: Survey, hand: Hand): void {
  const conversation = findConversation(survey);
  if (conversation) return drawMessages(conversation, survey, hand);
  const pie = findPie(survey);
  if (pie) return drawPie(pie, survey, hand);
  const diagram = readDiagram(survey);
  const flows = isFlow(diagram);
  const plot = plotByScale(survey) ?? (flows ? undefined : plotByAxes(survey));
  if (plot) return drawChart(plot, survey, hand);
  if (flows) return drawFlow(diagram, survey, hand);

  const callouts = findCallouts(survey, diagram);
  const figure = withoutCallouts(survey, callouts);
  const [titles, labels] = splitTitles(figure.labels, survey.gestures);
  const isTitled = callouts.length > 0 || titles.every(({ text }) => text);
  if (isTitled) writeApart([titles], hand);
  const background = drawIllustration(isTitled ? { ...figure, labels } : figure, hand);
  if (callouts.length) drawCallouts(callouts, new Follower(survey, hand), hand);
  else hand.begin();
  hand.tour(background, { minor: true });
}
