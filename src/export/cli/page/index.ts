import { dataUrlOf } from '../../../base/data-url.js';
import { messageOf } from '../../../base/error.js';
import { attach } from './attachments.js';
import { convertDrawable } from './drawable.js';
import { exportOf, showSvg, showWords } from './drawing.js';
import { installFont, type Font } from './font.js';
import type { Bridge, Input, Order, Outcome } from './protocol.js';
import { readWishes, type Wishes } from './wishes.js';

let warnings: string[] = [];
let latest = new Blob();
let font: Font;

// The element and the exports warn on the console, which here is the person's terminal.
console.warn = (message: unknown): void =>
  void warnings.push(String(message).replace(/^(<path-view>|<path-text>|toCanvasCode): /, ''));

async function check(order: Order): Promise<string | undefined> {
  warnings = [];
  try {
    const view = document.createElement('path-view');
    for (const [name, value] of Object.entries({ ...order.settings, ...order.idleSettings }))
      view.setAttribute(name, value);
    if (warnings.length) return `--${warnings[0]}`;
    font = await installFont(order);
    readWishes(order, font);
    return undefined;
  } catch (cause) {
    return messageOf(cause);
  }
}

async function convert(input: Input, order: Order): Promise<Outcome> {
  warnings = [];
  const onProgress = (fraction: number): void => void (globalThis as unknown as Bridge).tellProgress(fraction);
  try {
    const wishes = readWishes(order, font, onProgress);
    document.documentElement.style.colorScheme = wishes.scheme;
    latest = new Blob([await fileOf(input, wishes)]);
    return { warnings: [...new Set(warnings)], size: latest.size };
  } catch (cause) {
    const error = messageOf(cause);
    // The command names the file itself.
    return {
      warnings: warnings.filter((warning) => warning !== error),
      error: inOwnTerms(error.replace(/^Cannot load \S+: /, '')),
    };
  } finally {
    document.body.replaceChildren();
  }
}

async function fileOf(input: Input, wishes: Wishes): Promise<Blob | string> {
  if ('url' in input && input.res) return convertDrawable(input, wishes);
  if (wishes.format === 'xml') throw new Error('only an Android drawable can be written as xml');
  const view = await ('url' in input ? showSvg({ svg: input.url }, input.settings, wishes) : showWords(input, wishes));
  return exportOf(view, wishes);
}

/** The library speaks of a server and of options, where the person has a disk and flags. */
function inOwnTerms(message: string): string {
  return message
    .replaceAll('the server answered HTTP 404 Not Found', 'there is no such file')
    .replace(/(folder to|value in) "(res|theme)"/g, '$1 --$2');
}

async function read(from: number, to: number): Promise<string> {
  return (await dataUrlOf(latest.slice(from, to))).split(',')[1];
}

Object.assign(globalThis, { workshop: { attach, check, convert, read } satisfies Bridge['workshop'] });
