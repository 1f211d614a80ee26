import { chromeLauncher, defaultReporter } from '@web/test-runner';
import { sendKeysPlugin } from '@web/test-runner-commands/plugins';
import { serveSource } from '../web-dev-server.config.mjs';
import { chromiumOptions } from './support/chromium.js';
import { mockServer } from './support/mock-server.js';
import { totalsReporter } from './support/totals-reporter.js';

export default {
  ...serveSource,
  files: ['**/*.test.js', '!output/**'].map((pattern) => pattern.replace(/^!?/, `$&${serveSource.rootDir}test/`)),
  plugins: [...serveSource.plugins, sendKeysPlugin()],
  middleware: [mockServer()],
  browsers: [chromeLauncher({ launchOptions: await chromiumOptions() })],
  // Only the tab in front gets frames and intersection reports.
  concurrency: 1,
  testFramework: { config: { timeout: 30_000 } },
  testsFinishTimeout: 300_000,
  reporters: [defaultReporter(), totalsReporter()],
};
