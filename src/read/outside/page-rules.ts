import { memo } from '../../base/memo.js';
import { parseSheet } from '../svg/rules.js';
import { importsIn } from './css.js';

/** An `@font-face` rule of the page. */
export interface PageRule {
  readonly style: CSSStyleDeclaration;
  /** What its addresses are relative to. Finding that out may take a request. */
  readonly base: () => Promise<string>;
}

/** A page's style sheets do not change, so each is read once. `url` is where any redirect has led. */
const readSheet = memo(async (address: string) => {
  const response = await readAgain(address);
  return { url: response.url || address, css: await response.text() };
});

/** A file that the page has loaded, from the browser's cache if it is there. */
export async function readAgain(url: string): Promise<Response> {
  const response = await fetch(url, { cache: 'force-cache' });
  if (!response.ok) throw new Error(`The server answered HTTP ${response.status}`);
  return response;
}

/** In the order of the cascade. */
export async function fontRulesOf(page: Document): Promise<PageRule[]> {
  const sheets = [...page.styleSheets, ...page.adoptedStyleSheets];
  return (await Promise.all(sheets.map((sheet) => rulesOfSheet(sheet, page.baseURI)))).flat();
}

async function rulesOfSheet(sheet: CSSStyleSheet, pageBase: string): Promise<PageRule[]> {
  const { href } = sheet;
  // `href` is the address that was asked for, not the one that answered.
  const base = async (): Promise<string> =>
    href ? (await readSheet(href).catch(() => ({ url: href }))).url : pageBase;
  try {
    return await search(sheet.cssRules, base, pageBase);
  } catch {
    // The rules of a sheet from another origin are hidden, but a font service lets its text be read.
    return href ? rulesAt(href, href, []) : [];
  }
}

async function rulesAt(address: string, base: string, importers: readonly string[]): Promise<PageRule[]> {
  try {
    const { url, css } = await readSheet(new URL(address, base).href);
    if (importers.includes(url)) return [];
    // A sheet that a script makes drops its imports.
    const imported = importsIn(css).map((each) => rulesAt(each, url, [...importers, url]));
    return (await Promise.all([...imported, search(parseSheet(css).cssRules, () => Promise.resolve(url), url)])).flat();
  } catch {
    return [];
  }
}

async function search(rules: CSSRuleList, base: PageRule['base'], pageBase: string): Promise<PageRule[]> {
  const found = Array.from(rules, async (rule) => {
    if (rule instanceof CSSFontFaceRule) return [{ style: rule.style, base }];
    if (rule instanceof CSSImportRule) return rule.styleSheet ? rulesOfSheet(rule.styleSheet, pageBase) : [];
    const isGroup = rule instanceof CSSGroupingRule && !(rule instanceof CSSStyleRule);
    return isGroup ? search(rule.cssRules, base, pageBase) : [];
  });
  return (await Promise.all(found)).flat();
}
