import { chromium, type Browser } from 'playwright-core';
import { messageOf } from '../../base/error.js';
import { findBrowser } from './find-browser.js';

const OPTIONS = {
  // Without a GPU, the pixels are the same on every machine.
  args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND'],
  // It does not start as root with its sandbox on.
  chromiumSandbox: process.getuid?.() !== 0,
  handleSIGINT: false,
  handleSIGTERM: false,
  handleSIGHUP: false,
};

/** The person's browser, headless and with an empty profile. It is steered through a pipe, and ends when that does. */
export async function launchBrowser(): Promise<Browser> {
  const executablePath = findBrowser();
  try {
    return await chromium.launch({ ...OPTIONS, executablePath });
  } catch (cause) {
    const advice = 'Set CHROME_PATH to a Chrome, Chromium or Edge that does.';
    const [reason] = messageOf(cause).split('\n');
    const log = new Set(messageOf(cause).match(/(?<=\[err\] )[^\n\p{Cc}]*|Chromium sandboxing failed.*/gu));
    throw new Error([`${executablePath} did not start. ${advice}`, reason, ...log].join('\n'), { cause });
  }
}
