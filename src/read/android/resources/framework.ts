import { createTag, type Tag } from './tag.js';

const COLORS = {
  transparent: '#0000',
  white: '#fff',
  black: '#000',
  darker_gray: '#aaa',
  background_light: '#fff',
  background_dark: '#000',
  holo_blue_bright: '#00ddff',
  holo_blue_light: '#33b5e5',
  holo_blue_dark: '#0099cc',
  holo_green_light: '#99cc00',
  holo_green_dark: '#669900',
  holo_orange_light: '#ffbb33',
  holo_orange_dark: '#ff8800',
  holo_red_light: '#ff4444',
  holo_red_dark: '#cc0000',
  holo_purple: '#aa66cc',
};

const INTEGERS = { config_shortAnimTime: '200', config_mediumAnimTime: '400', config_longAnimTime: '500' };

export const curve = (controls: string): Tag => createTag('pathInterpolator', { pathData: `M0 0C${controls} 1 1` });

export const camelCase = (name: string): string => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

const INTERPOLATORS = {
  ...Object.fromEntries(
    'linear accelerate decelerate accelerate_decelerate anticipate overshoot anticipate_overshoot bounce cycle'
      .split(' ')
      .map((name) => [name, createTag(`${camelCase(name)}Interpolator`, {})]),
  ),
  ...Object.fromEntries(
    Object.entries({ quad: 1, cubic: 1.5, quint: 2.5 }).flatMap(([power, factor]) =>
      ['accelerate', 'decelerate'].map((name) => [`${name}_${power}`, createTag(`${name}Interpolator`, { factor })]),
    ),
  ),
  fast_out_slow_in: curve('.4 0 .2 1'),
  fast_out_linear_in: curve('.4 0 1 1'),
  linear_out_slow_in: curve('0 0 .2 1'),
  fast_out_extra_slow_in: curve('.05 0 .133333 .06 .166666 .4C.208333 .82 .25 1'),
};

const TABLES = new Map<string, Readonly<Record<string, string | Tag>>>(
  Object.entries({ color: COLORS, integer: INTEGERS, interpolator: INTERPOLATORS, anim: INTERPOLATORS }),
);

/** What `@android:type/name` stands for, as far as drawables commonly use it. */
export function frameworkResource(type: string, name: string): string | Tag | undefined {
  const table = TABLES.get(type) ?? {};
  const key = name.replace(/_interpolator$/, '');
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
