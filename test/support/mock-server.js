import { existsSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

/**
 * Middleware that lets a test decide what a URL under `/mock/` answers. `PUT` sets `{ body, status, type, delay, location }`,
 * with the body in base 64; `?requests` counts how often it has been fetched.
 */
export function mockServer() {
  const answers = new Map();
  const requests = new Map();
  return async (context, next) => {
    const { path } = context;
    // The dev server would pass a fixture through UTF-8, and so change a file that is in another encoding.
    if (/^\/test\/fixtures\/[\w/-]+\.(svg|xml)$/.test(path) && existsSync(`.${path}`)) {
      return void Object.assign(context, { type: extname(path), body: readFileSync(`.${path}`) });
    }
    if (!path.startsWith('/mock/')) return next();
    // Answered past the test runner's own middleware, which would cache.
    const answer = (body, status = 200, headers = {}) => {
      context.respond = false;
      context.res.writeHead(status, { 'cache-control': 'no-store', ...headers }).end(body);
    };
    if (context.method === 'PUT') {
      answers.set(path, JSON.parse(await text(context.req)));
      answer('stored');
    } else if ('requests' in context.query) {
      answer(String(requests.get(path) ?? 0));
    } else {
      requests.set(path, (requests.get(path) ?? 0) + 1);
      const { body = '', status, type = 'image/svg+xml', delay = 0, location } = answers.get(path) ?? {};
      await sleep(delay);
      answer(Buffer.from(body, 'base64'), status, {
        'content-type': type,
        'access-control-allow-origin': '*',
        ...(location && { location }),
      });
    }
  };
}
