import { dataUrlOf } from '../../../base/data-url.js';
import { messageOf } from '../../../base/error.js';
import { convertDrawable } from './drawable.js';
import { drawSvg } from './drawing.js';
import type { Bridge, Input, Order, Outcome } from './protocol.js';
import { readWishes } from './wishes.js';

let warnings: string[] = [];
let latest = new Blob();

// The element and the exports warn on the console, which here is the person's terminal.
console.warn = (message: unknown): void =>
  void warnings.push(String(message).replace(/^(<path-view>|toCanvasCode): /, ''));

function check(order: Order): string | undefined {
  warnings = [];
  try {
    const view = document.createElement('path-view');
    for (const [name, value] of Object.entries({ ...order.settings, ...order.idleSettings }))
      view.setAttribute(name, value);
    if (warnings.length) return `--${warnings[0]}`;
    readWishes(order);
    return undefined;
  } catch (cause) {
    return messageOf(cause);
  }
}

async function convert(input: Input, order: Order): Promise<Outcome> {
  warnings = [];
  const onProgress = (fraction: number): void => void (globalThis as unknown as Bridge).tellProgress(fraction);
  try {
    const wishes = readWishes(order, onProgress);
    document.documentElement.style.colorScheme = wishes.scheme;
    if (wishes.format === 'xml' && !input.res) throw new Error('only an Android drawable can be written as xml');
    latest = new Blob([await (input.res ? convertDrawable(input, wishes) : drawSvg({ svg: input.url }, wishes))]);
    return { warnings: [...new Set(warnings)], size: latest.size };
  } catch (cause) {
    const error = messageOf(cause);
    // The command names the file itself.
    return {
      warnings: warnings.filter((warning) => warning !== error),
      error: inOwnTerms(error.replace(/^Cannot load \S+: /, '')),
    };
  }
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

Object.assign(globalThis, { workshop: { check, convert, read } satisfies Bridge['workshop'] });
