/** What every preset has, and a plan too. */
export const NATURAL = { sequence: 'natural', speed: 1 };

/** The defaults that each preset stands for, by property. */
export const PRESETS = {
  sketch: { ...NATURAL, brush: 'pencil' },
  whiteboard: { ...NATURAL, brush: 'marker', pen: 'hand', artwork: 'each', fillEffect: 'scribble' },
  diagram: { ...NATURAL, artwork: 'each' },
  neon: { ...NATURAL, brush: 'neon' },
};

export type PresetName = keyof typeof PRESETS;
