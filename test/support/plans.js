import { show } from './view.js';

export const GARDEN = '/test/fixtures/plans/garden.svg';
/** A plan as version 1 wrote it. It must never be changed. */
export const GARDEN_PLAN = '/test/fixtures/plans/garden.v1.plan.json';

/** `plan` is a URL, or a plan without its version. */
export function planned(plan, settings, source = GARDEN) {
  const whole = typeof plan === 'string' ? plan : { version: 1, ...plan };
  return show(source, { style: 'width:400px;height:200px', plan: whole, ...settings });
}

export const draw = (id, more) => ({ draw: [{ id }], ...more });

/** The ids of each step's shapes, as one word. */
export const idsOfSteps = (view) =>
  view.steps.map(({ shapes }) =>
    shapes
      .map(({ id }) => id)
      .sort()
      .join('+'),
  );

export const planWarnings = (view) =>
  view.drawing.warnings.filter(({ code }) => code === 'plan').map(({ message }) => message);

/** The milliseconds at which each step starts and ends, and the length of a run, to the nearest. */
export function timesOfSteps(view) {
  const run = view.animator().start();
  const duration = run.duration - (view.artwork === 'after' ? view.fillDuration : 0);
  run.cancel();
  return {
    duration: Math.round(duration),
    steps: view.steps.map(({ start, end }) => [start, end].map((share) => Math.round(share * duration))),
  };
}
