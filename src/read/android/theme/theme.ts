import { curve, frameworkResource } from '../resources/framework.js';
import { createTag, type Tag } from '../resources/tag.js';

/** Values for `?attr/NAME`, as an Android theme would have them. A colour may also be any of CSS. */
export type DrawableTheme = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** Material 3's durations, in milliseconds. */
const DURATIONS = {
  Short: [50, 100, 150, 200],
  Medium: [250, 300, 350, 400],
  Long: [450, 500, 550, 600],
  ExtraLong: [700, 800, 900, 1000],
};

const EASINGS = {
  Standard: curve('.2 0 0 1'),
  StandardDecelerate: curve('0 0 0 1'),
  StandardAccelerate: curve('.3 0 1 1'),
  Emphasized: frameworkResource('interpolator', 'fast_out_extra_slow_in')!,
  EmphasizedDecelerate: curve('.05 .7 .1 1'),
  EmphasizedAccelerate: curve('.3 0 .8 .15'),
  Linear: frameworkResource('interpolator', 'linear')!,
};

/** All but the colours, which the page decides. */
const DEFAULTS = new Map<string, string | Tag>([
  ...Object.entries({ disabledAlpha: '0.38', primaryContentAlpha: '0.87', secondaryContentAlpha: '0.6' }),
  ...Object.entries({ high_type: '0.87', medium: '0.6', disabled: '0.38' }).map(
    ([level, alpha]) => [`material_emphasis_${level}`, alpha] as const,
  ),
  ['actionBarSize', '64dp'],
  ...Object.entries(DURATIONS).flatMap(([length, times]) =>
    times.map((time, i) => [`motionDuration${length}${i + 1}`, `${time}`] as const),
  ),
  ...Object.entries(EASINGS).flatMap(([name, easing]) => [
    [`motionEasing${name}Interpolator`, easing] as const,
    [`m3_sys_motion_easing${name.replace(/[A-Z]/g, '_$&').toLowerCase()}`, easing] as const,
  ]),
]);

/** The key under which the user has given a value for a name. */
export function themeKeyOf(theme: DrawableTheme, name: string): string | undefined {
  return [name, `android:${name}`].find((key) => Object.hasOwn(theme, key) && `${theme[key] ?? ''}`.trim());
}

/** What a name stands for, which may be another reference. */
export function themeValue(theme: DrawableTheme, name: string): string | Tag | undefined {
  const key = themeKeyOf(theme, name);
  const value = key && `${theme[key]}`.trim();
  if (!value) return DEFAULTS.get(name);
  return value[0] !== '#' && CSS.supports('color', value) ? cssColor(value) : value;
}

/** Stands for a colour that only CSS can spell. No file can name this tag. */
export const CSS_COLOR = 'css color';

export function cssColor(value: string): Tag {
  return createTag(CSS_COLOR, { value });
}

/** A colour that the page may set. */
export function overridable(name: string, fallback: string): string {
  return `var(--android-${name.replace(/\W/g, '_')},${fallback})`;
}
