import { formatTree, svgTree, type SvgTree } from '../../base/xml/markup.js';
import { parseColor } from '../../drawing/color.js';
import { readText, type Tag } from './resources/tag.js';
import { ANDROID } from './resources/xml.js';
import { CSS_COLOR } from './theme/theme.js';

const NAMESPACES = { 'xmlns:android': ANDROID, 'xmlns:aapt': 'http://schemas.android.com/aapt' };

/** A drawable as one file, with what it refers to written inline. Colours that the theme decides stay references. */
export function standaloneXml(drawable: Tag): string {
  const tree = treeOf(drawable);
  const root = formatTree({ ...tree, attributes: { ...NAMESPACES, ...tree.attributes } });
  return `<?xml version="1.0" encoding="utf-8"?>\n${root}\n`;
}

function treeOf({ spelling, attributes, spellings, children }: Tag): SvgTree {
  const plain: Record<string, string> = {};
  const inline: SvgTree[] = [];
  for (const [key, value] of attributes) {
    const name = `android:${spellings.get(key)}`;
    if (typeof value === 'string') plain[name] = value;
    else if (value.name === CSS_COLOR) plain[name] = androidColor(readText(value, 'value')!);
    else inline.push(svgTree('aapt:attr', { name }, [treeOf(value)]));
  }
  return svgTree(spelling, plain, [...inline, ...children.map(treeOf)]);
}

function androidColor(css: string): string {
  const color = parseColor(css);
  if (!color) return '?attr/colorControlNormal';
  const [red, green, blue, alpha] = color;
  return `#${[Math.round(alpha * 255), red, green, blue].map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
