import { dataUrlOf } from '../../../base/data-url.js';
import { messageOf } from '../../../base/error.js';
import { attach } from './attachments.js';
import { makeFile, makeFilm } from './make.js';
import { propsOf, type Props } from './props.js';
import type { Bridge, Input, Order, Outcome } from './protocol.js';
import { Remarks } from './remarks.js';
import { readWishes } from './wishes.js';

let remarks = new Remarks();
let latest = new Blob();
let props: Props;

// The element and the exports warn on the console, which here is the person's terminal.
console.warn = (message: unknown): void => remarks.warn(String(message));

async function check(order: Order): Promise<string | undefined> {
  remarks = new Remarks();
  try {
    const view = document.createElement('path-view');
    for (const [name, value] of Object.entries({ ...order.settings, ...order.idleSettings }))
      view.setAttribute(name, value);
    if (remarks.warnings.length) return `--${remarks.warnings[0].message}`;
    props = await propsOf(order);
    readWishes(order, props);
    return undefined;
  } catch (cause) {
    return messageOf(cause);
  }
}

async function convert(inputs: readonly Input[], order: Order): Promise<Outcome> {
  remarks = new Remarks();
  const onProgress = (fraction: number): void => void (globalThis as unknown as Bridge).tellProgress(fraction);
  let size: number | undefined;
  await remarks.about(undefined, async () => {
    const wishes = readWishes(order, props, onProgress);
    document.documentElement.style.colorScheme = wishes.scheme;
    const file = await (inputs.length > 1 ? makeFilm(inputs, wishes, remarks) : makeFile(inputs[0], wishes));
    if (file !== undefined) size = (latest = new Blob([file])).size;
  });
  document.body.replaceChildren();
  return { warnings: remarks.warnings, errors: remarks.errors, size };
}

async function read(from: number, to: number): Promise<string> {
  return (await dataUrlOf(latest.slice(from, to))).split(',')[1];
}

Object.assign(globalThis, { workshop: { attach, check, convert, read } satisfies Bridge['workshop'] });
