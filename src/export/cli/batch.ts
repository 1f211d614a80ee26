import { access, constants } from 'node:fs/promises';
import type { Browser } from 'playwright-core';
import { messageOf } from '../../base/error.js';
import { identityOf, requireWritable, writeWhole } from './disk.js';
import { reasonOf } from './errors.js';
import type { Job } from './jobs.js';
import type { Order } from './page/protocol.js';
import { isFile } from './scenes.js';
import { Site, withPaths } from './site.js';
import { Tab } from './tab.js';
import type { Terminal } from './terminal.js';

/** The jobs whose outputs can be written. It complains of each other one. */
export function writableJobs(jobs: readonly Job[], terminal: Terminal): Job[] {
  return jobs.filter(({ name, output }) => {
    try {
      requireWritable(output);
      return true;
    } catch (cause) {
      terminal.complain(`${name}: cannot write ${output}: ${reasonOf(cause)}`);
      return false;
    }
  });
}

/**
 * Does the jobs in turn, and gives the number that failed. One that fails does not stop the rest.
 * @throws {UsageError} if the page finds fault with the order.
 */
export async function runBatch(
  browser: Browser,
  jobs: readonly Job[],
  order: Order,
  terminal: Terminal,
  signal: AbortSignal,
): Promise<number> {
  const site = new Site();
  let current = 0;
  const showProgress = (fraction: number): void => {
    if (current >= jobs.length || signal.aborted) return;
    const place = jobs.length > 1 ? `${current + 1}/${jobs.length} ` : '';
    terminal.progress((current + fraction) / jobs.length, place + jobs[current].name);
  };
  const openTab = async (): Promise<Tab> => {
    const opened = await Tab.open(browser, site, showProgress);
    await opened.prepare(order);
    return opened;
  };
  let tab = await openTab();

  const run = async ({ name, scenes, output }: Job): Promise<void> => {
    for (const { path } of scenes.filter(isFile)) await attempt('cannot read it', () => access(path, constants.R_OK));
    if (tab.crashed) tab = await openTab();
    const { warnings, error, content } = await tab.convert(site.admit(scenes)[0], order);
    signal.throwIfAborted();
    for (const warning of warnings) terminal.complain(`${name}: warning: ${withPaths(warning)}`);
    if (!content) throw new Error(withPaths(error!));
    if (site.read.has(identityOf(output)))
      throw new Error(`${output} is among the files that were read, and stays as it is`);
    await attempt(`cannot write ${output}`, () => writeWhole(output, content));
    terminal.wrote(output);
  };

  let failures = 0;
  for (; current < jobs.length; current++) {
    showProgress(0);
    try {
      await run(jobs[current]);
    } catch (cause) {
      signal.throwIfAborted();
      failures++;
      terminal.complain(`${jobs[current].name}: ${browser.isConnected() ? messageOf(cause) : 'the browser has quit'}`);
    }
  }
  return failures;
}

async function attempt(failure: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (cause) {
    throw new Error(`${failure}: ${reasonOf(cause)}`, { cause });
  }
}
