import { enforce } from '../drawing/limits.js';
import { excerpt } from '../drawing/warnings.js';
import { PathViewError } from '../error.js';
import { malformedAt } from './position.js';
import type { Body } from './prolog.js';

const OPENING = /<(?:(!--|!\[CDATA\[|\?)|(\/?)([^\s/<>"'=]*))/g;
const ATTRIBUTE = /\s*[^\s/<>"'=]+(?:\s*=\s*(?:("[^"]*"|'[^']*')|[^\s<>"'=]+))?/y;
const TAG_END = /\s*(\/?)>/y;
const ENDINGS: Record<string, string> = { '!--': '-->', '![CDATA[': ']]>', '?': '?>' };

/** HTML elements that need no end tag, as found inside a `<foreignObject>`. */
const VOID_TAG = /^(br|hr|img|input|link|meta|wbr|col|source)$/;
const HTML_TAG = /^(html|head|body|meta|title|link|script|div|span|p|h1|a|main|button|center|pre)$/;
const SIGNATURES: [RegExp, string][] = [
  [/^$/, 'an empty file'],
  [/^.PNG/, 'a PNG image'],
  [/^.{6}(JFIF|Exif)/s, 'a JPEG image'],
  [/^%PDF/, 'a PDF file'],
  [/^[{[]/, 'JSON'],
];

/**
 * Reads a file's tags without building anything. It checks that the root is the one expected, that the
 * file is whole, and that it is within the limits, so that a lenient parser can safely follow.
 */
export function survey({ text, start, declared }: Body, expectedRoot: RegExp): void {
  checkRoot(text.slice(start, start + 200), expectedRoot);
  const open: string[] = [];
  let elements = 0;
  let position = start;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match;
  };

  for (let match; (match = take(OPENING));) {
    const [, special, closing, spelling] = match;
    if (special) {
      const end = text.indexOf(ENDINGS[special], position);
      if (end < 0) throw malformedAt(text, text.length, `the file ends inside <${special}`);
      position = end;
      continue;
    }

    const name = excerpt(spelling.toLowerCase());
    for (let attribute; (attribute = take(ATTRIBUTE));) {
      if (declared && !attribute[1] && text.includes('>', position)) {
        throw malformedAt(text, position, `an attribute of <${name}> has no quoted value`);
      }
    }
    const end = name && take(TAG_END);
    if (!end) {
      const cutShort = !text.includes('>', position);
      throw malformedAt(
        text,
        cutShort ? text.length : position,
        `${cutShort ? 'the file ends inside' : 'cannot read'} the tag <${name}>`,
      );
    }

    if (!open.length && elements) throw malformedAt(text, match.index, `<${closing}${name}> stands after the end`);
    if (VOID_TAG.test(name)) {
      enforce('elements', closing ? elements : ++elements);
    } else if (closing) {
      const expected = open.pop();
      if (name !== expected) throw malformedAt(text, match.index, `found </${name}> where </${expected}> is due`);
    } else {
      enforce('elements', ++elements);
      enforce('depth', open.length + 1);
      if (!end[1]) open.push(name);
    }
  }
  if (open.length) throw malformedAt(text, text.length, `the file ends before </${open.at(-1)}>`);
}

function checkRoot(beginning: string, expected: RegExp): void {
  // A comment or instruction is only still here if it never ends, which the survey reports.
  if (/^<(!--|\?)/.test(beginning)) return;
  const name = /^<(?:[\w.-]+:)?([^\s/>]+)/.exec(beginning)?.[1].toLowerCase();
  if (name && expected.test(name)) return;
  const kind = name
    ? HTML_TAG.test(name)
      ? 'an HTML page'
      : `a document whose root is <${excerpt(name)}>`
    : (SIGNATURES.find(([signature]) => signature.test(beginning))?.[1] ??
      `no markup, but ${JSON.stringify(excerpt(beginning, 24))}`);
  throw new PathViewError('not-svg', `got ${kind}`);
}
