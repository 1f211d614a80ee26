import { startDevServer } from '@web/dev-server';
import puppeteer from 'puppeteer-core';
import { serveSource } from '../../web-dev-server.config.mjs';
import { chromiumOptions } from './chromium.js';

const EMPTY_PAGE = '<!doctype html><html lang="en"><meta charset="utf-8"><body style="margin:0">';

/**
 * Serves the project on loopback and opens Chromium, for the checks that need more than one test page can do.
 * `files` maps further URL paths to `{ body, type, headers }`.
 */
export async function startHarness({ args = [] } = {}) {
  const files = new Map([['/empty.html', { body: EMPTY_PAGE, type: 'html' }]]);
  const serveFiles = (context, next) => {
    const file = files.get(context.path);
    if (!file) return next();
    context.set(file.headers ?? {});
    Object.assign(context, { body: file.body, type: file.type ?? 'svg' });
  };
  const server = await startDevServer({
    config: { ...serveSource, hostname: '127.0.0.1', middleware: [serveFiles] },
    readCliArgs: false,
    readFileConfig: false,
    logStartMessage: false,
  });
  const options = await chromiumOptions();
  const browser = await puppeteer.launch({ ...options, args: [...options.args, ...args], protocolTimeout: 0 });
  const origin = `http://127.0.0.1:${server.config.port}`;

  return {
    browser,
    origin,
    files,
    async open(path = '/empty.html', viewport = { width: 1000, height: 800 }) {
      const page = await browser.newPage();
      await page.setViewport(viewport);
      await page.goto(origin + path);
      return page;
    },
    async stop() {
      await browser.close();
      await server.stop();
    },
  };
}
