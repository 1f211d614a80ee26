import { PathViewError } from '../../../base/error.js';
import { excerpt } from '../../../base/excerpt.js';
import { NUMBER } from '../../../base/geometry/numbers.js';

/** An element of a drawable, with every reference in it replaced by what it stands for. */
export interface Tag {
  /** In lower case, like the keys of `attributes`. */
  readonly name: string;
  /** The name as it was written. */
  readonly spelling: string;
  /** A value is a tag where it was given inline, or by the name of a file. */
  readonly attributes: ReadonlyMap<string, string | Tag>;
  /** How each key of `attributes` was written. */
  readonly spellings: ReadonlyMap<string, string>;
  /** For each attribute whose value the user's `theme` gave, its key there. */
  readonly themeKeys?: ReadonlyMap<string, string>;
  readonly children: readonly Tag[];
  /** The file that it stands in, unless that is the one asked for. */
  readonly file?: string;
}

const THEME_REFERENCE = /^\?\*?(?:[\w.]+:)?(?:attr\/)?([\w.]+)$/;

/** The NAME of `?attr/NAME`, `?android:NAME` and the like. */
export function themeNameOf(text: string): string | undefined {
  return THEME_REFERENCE.exec(text)?.[1];
}

const DIMENSION = new RegExp(`^(${NUMBER})([a-z]*)$`, 'i');

/** The size of each unit in CSS pixels, which stand for Android's density-independent ones. */
const UNITS = new Map(Object.entries({ '': 1, dp: 1, dip: 1, sp: 1, px: 1, in: 160, pt: 160 / 72, mm: 160 / 25.4 }));

export function createTag(name: string, attributes: Record<string, string | number | Tag>, ...children: Tag[]): Tag {
  const entries = Object.entries(attributes).map(
    ([key, value]) => [key.toLowerCase(), typeof value === 'number' ? `${value}` : value] as const,
  );
  const spellings = new Map(Object.keys(attributes).map((key) => [key.toLowerCase(), key]));
  return { name: name.toLowerCase(), spelling: name, attributes: new Map(entries), spellings, children };
}

/** An error that names the tag and its file. `complaint` continues a sentence about the tag. */
export function faultIn(tag: Tag, complaint: string): PathViewError {
  const name = tag.attributes.get('name');
  const subject = `<${excerpt(tag.spelling)}${typeof name === 'string' ? ` name="${excerpt(name)}"` : ''}>`;
  return new PathViewError('malformed', `${subject}${tag.file ? ` in ${tag.file}` : ''} ${complaint}`);
}

/** Follows the mention of an attribute's value in an error. It is empty unless `theme` gave that value. */
export function originOf(tag: Tag, name: string): string {
  const key = tag.themeKeys?.get(name.toLowerCase());
  return key ? ` from the theme's "${excerpt(key, 100)}"` : '';
}

export function missing(tag: Tag, name: string): never {
  throw faultIn(tag, `needs ${name}`);
}

export function childrenNamed(tag: Tag, name: string): Tag[] {
  return tag.children.filter((child) => child.name === name.toLowerCase());
}

/**
 * An attribute's value, or `undefined` if it is absent.
 * @throws {PathViewError} if `parse` gives `undefined`. `accepts` completes "which is not …".
 */
export function readAttribute<Value>(
  tag: Tag,
  name: string,
  accepts: string,
  parse: (value: string | Tag) => Value | undefined,
): Value | undefined {
  const stated = tag.attributes.get(name.toLowerCase());
  const value = stated === undefined ? undefined : parse(stated);
  if (stated === undefined || value !== undefined) return value;
  const shown = typeof stated === 'string' ? `"${excerpt(stated)}"` : `<${excerpt(stated.spelling)}>`;
  const key = typeof stated === 'string' && themeNameOf(stated);
  const advice = key ? `. Give its value in "theme", as "${excerpt(key, 100)}"` : '';
  throw faultIn(tag, `has the ${name} ${shown}${originOf(tag, name)}, which is not ${accepts}${advice}`);
}

export function readText(tag: Tag, name: string): string | undefined {
  return readAttribute(tag, name, 'text', (value) => (typeof value === 'string' ? value : undefined));
}

export function readTag(tag: Tag, name: string): Tag | undefined {
  return readAttribute(tag, name, 'a resource', (value) => (typeof value === 'string' ? undefined : value));
}

/** A number or a dimension, which must be at least `least`. */
export function readNumber(tag: Tag, name: string, least = -Infinity): number | undefined {
  const accepts = least === -Infinity ? 'a number' : least > 0 ? 'a number above 0' : `a number from ${least} up`;
  return readAttribute(tag, name, accepts, (value) => {
    const [, amount, unit = ''] = (typeof value === 'string' && DIMENSION.exec(value)) || [];
    const number = Number(amount) * (UNITS.get(unit.toLowerCase()) ?? NaN);
    return number >= least && Math.abs(number) < 1e30 ? number : undefined;
  });
}

export function readPositive(tag: Tag, name: string): number {
  return readNumber(tag, name, 1e-30) ?? missing(tag, name);
}

/** One of `keywords`, of which the first is the default. */
export function readKeyword<const Keyword extends string>(
  tag: Tag,
  name: string,
  keywords: readonly Keyword[],
): Keyword {
  const find = (value: string | Tag): Keyword | undefined =>
    keywords.find((keyword) => typeof value === 'string' && keyword.toLowerCase() === value.toLowerCase());
  return readAttribute(tag, name, `one of ${keywords.join(', ')}`, find) ?? keywords[0];
}
