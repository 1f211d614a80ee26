/** What the controls say. `{step}` and `{steps}` stand for numbers. */
export interface ControlLabels {
  play: string;
  pause: string;
  previous: string;
  next: string;
  position: string;
  step: string;
}

export const ENGLISH: ControlLabels = {
  play: 'Play',
  pause: 'Pause',
  previous: 'Previous step',
  next: 'Next step',
  position: 'Position',
  step: 'Step {step} of {steps}',
};
