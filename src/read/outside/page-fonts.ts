import { memo } from '../../base/memo.js';
import { isOutside } from '../svg/outside.js';
import { parseSheet } from '../svg/rules.js';
import { fontAddressesIn, fontSource } from './css.js';

/** Some characters in one font of the page. */
export interface FontUse {
  /** As the `font` shorthand. */
  readonly font: string;
  readonly text: string;
}

/** An `@font-face` rule of the page, and what its addresses are relative to. */
interface PageRule {
  readonly style: CSSStyleDeclaration;
  readonly base: string;
}

const DESCRIPTORS = ['style', 'weight', 'stretch', 'unicodeRange'] as const;

/** A page's fonts and style sheets do not change, so each is read once. */
const readFont = memo((url: string) => read(url).then(fontSource));
const readSheet = memo(async (url: string) => parseSheet(await (await read(url)).text()));

/**
 * `@font-face` rules that embed the page's own web fonts, as far as these texts need them. They come from the
 * browser's cache. `missing` are the families whose files could not be read again.
 */
export async function embedPageFonts(
  page: Document,
  uses: readonly FontUse[],
): Promise<{ css: string; missing: string[] }> {
  const loaded = await Promise.all(uses.map(({ font, text }) => page.fonts.load(font, text).catch(() => [])));
  const faces = [...new Set(loaded.flat())];
  if (!faces.length) return { css: '', missing: [] };
  const rules = (
    await Promise.all([...page.styleSheets, ...page.adoptedStyleSheets].map((sheet) => rulesIn(sheet, page.baseURI)))
  ).flat();
  const embedded = await Promise.all(faces.map((face) => embed(rules.findLast((rule) => declares(rule, face)))));
  return {
    css: embedded.join(''),
    missing: faces.filter((_, i) => embedded[i] === undefined).map(({ family }) => family),
  };
}

async function read(url: string): Promise<Blob> {
  const response = await fetch(url, { cache: 'force-cache' });
  if (!response.ok) throw new Error(`The server answered HTTP ${response.status}`);
  return response.blob();
}

async function rulesIn(sheet: CSSStyleSheet, pageBase: string): Promise<PageRule[]> {
  const base = sheet.href ?? pageBase;
  const search = async (rules: CSSRuleList): Promise<PageRule[]> => {
    const found = Array.from(rules, async (rule) => {
      if (rule instanceof CSSFontFaceRule) return [{ style: rule.style, base }];
      if (rule instanceof CSSImportRule) return rule.styleSheet ? rulesIn(rule.styleSheet, base) : [];
      return rule instanceof CSSGroupingRule && !(rule instanceof CSSStyleRule) ? search(rule.cssRules) : [];
    });
    return (await Promise.all(found)).flat();
  };
  try {
    return await search(sheet.cssRules);
  } catch {
    // The rules of a sheet from another origin are hidden, but a font service lets its text be read.
    return readSheet(base).then(
      ({ cssRules }) => search(cssRules),
      () => [],
    );
  }
}

function declares({ style }: PageRule, face: FontFace): boolean {
  const nameOf = (family: string): string => family.replace(/["']/g, '').toLowerCase();
  if (nameOf(style.getPropertyValue('font-family')) !== nameOf(face.family)) return false;
  const stated = DESCRIPTORS.map((name) => [
    name,
    style.getPropertyValue(name === 'unicodeRange' ? 'unicode-range' : `font-${name}`),
  ]);
  // This spells the rule's descriptors as the face has them.
  const twin = new FontFace(
    'twin',
    'local(twin)',
    Object.fromEntries(stated.filter(([, value]) => value)) as FontFaceDescriptors,
  );
  return DESCRIPTORS.every((name) => twin[name].toLowerCase() === face[name].toLowerCase());
}

async function embed(rule: PageRule | undefined): Promise<string | undefined> {
  if (!rule) return undefined;
  const source = rule.style.getPropertyValue('src');
  const addresses = fontAddressesIn(source);
  if (!addresses.length || !addresses.every(isOutside)) return `@font-face{${rule.style.cssText}}`;
  for (const address of addresses) {
    const embedded = await readFont(new URL(address, rule.base).href).catch(() => undefined);
    if (embedded) return `@font-face{${rule.style.cssText.replace(source, () => embedded)}}`;
  }
  return undefined;
}
