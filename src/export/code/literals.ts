import type { Color } from '../../drawing/color.js';
import { round } from '../path-text.js';

/** What could end a line, a `<script>`, or a comment or template literal round the code, or begin a placeholder. */
const UNSAFE = /[<`\p{Cc}\p{Cs}\u2028\u2029]|(?<=[{$])\{|(?<=\*)\//gu;

/** A string literal that stays one, wherever the code is put. */
export function quote(text: string): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `'${text.replace(/['\\]/g, '\\$&').replace(UNSAFE, escape)}'`;
}

export function colorLiteral([red, green, blue, alpha]: Color): string {
  if (alpha < 1) return `'rgba(${red}, ${green}, ${blue}, ${round(alpha, 4)})'`;
  return `'#${[red, green, blue].map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}'`;
}
