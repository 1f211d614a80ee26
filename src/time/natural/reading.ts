import { drawCallouts, findCallouts, withoutCallouts } from './diagrams/callouts.js';
import { drawChart } from './diagrams/chart.js';
import { drawFlow, isFlow, splitTitles, writeApart } from './diagrams/flow.js';
import { Follower } from './diagrams/follow.js';
import { drawMessages, lifelinesOf } from './diagrams/messages.js';
import { readDiagram } from './diagrams/nodes.js';
import { plotByAxes, plotByScale } from './diagrams/plot.js';
import { Hand } from './hand.js';
import { drawIllustration } from './illustration.js';
import type { Survey } from './survey.js';

/** Decides what kind of picture it is, and draws it as one of that kind is drawn. */
export function drawPicture(survey: Survey, hand: Hand): void {
  const diagram = readDiagram(survey);
  const lifelines = lifelinesOf(diagram);
  if (lifelines.length) return drawMessages(diagram, lifelines, survey, hand);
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
