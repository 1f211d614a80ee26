import { expect } from 'chai';
import { prefetch } from '../../src/index.ts';
import { requestCount, serve } from '../support/mock.js';
import { spy, until } from '../support/sandbox.js';
import { create, show, SQUARE, svg } from '../support/view.js';

describe('the cache', () => {
  it('gives elements with one URL one request and one parse, whatever their fragment', async () => {
    const url = await serve(svg('<circle id="a" r="5"/><circle id="b" r="9"/>'));
    const parses = spy(DOMParser.prototype, 'parseFromString');
    await Promise.all(
      [url, url, `${url}#a`, `${location.origin}${url}#b`].map((address) => create({ svg: address }).ready),
    );
    await show(url);
    expect([await requestCount(url), parses.length]).to.deep.equal([1, 1]);
  });

  it('is warmed by prefetch', async () => {
    const url = await serve(SQUARE);
    await prefetch(url);
    expect(await requestCount(url)).to.equal(1);
    await show(url);
    expect(await requestCount(url)).to.equal(1);
  });

  it('keeps no failure', async () => {
    const url = await serve('', { status: 503 });
    expect((await prefetch(url).catch((error) => error)).code).to.equal('network');
    const view = create({ svg: url });
    await view.ready.catch(() => {});
    await serve(SQUARE, { url });
    view.svg = url;
    expect((await view.ready).shapes).to.have.length(1);
  });

  it('forgets the oldest file when it is full', async () => {
    const url = await serve(SQUARE);
    await prefetch(url);
    for (let i = 0; i < 64; i++) await prefetch(`data:image/svg+xml,${encodeURIComponent(svg(`<!--${i}-->`))}`);
    await prefetch(url);
    expect(await requestCount(url)).to.equal(2);
  });

  it('keeps a shared request going when one element leaves it', async () => {
    const url = await serve(SQUARE, { delay: 150 });
    const [leaving, staying] = [create({ svg: url }), create({ svg: url })];
    await until(() => requestCount(url));
    leaving.source = SQUARE;
    expect((await staying.ready).shapes).to.have.length(1);
  });

  it('sends credentials elsewhere only when asked to', async () => {
    const url = await serve(SQUARE);
    const requests = spy(window, 'fetch');
    const view = await show(url, { crossOrigin: '' });
    view.setAttribute('crossorigin', 'use-credentials');
    await view.ready;
    expect(requests.map(([, { credentials }]) => credentials)).to.deep.equal(['same-origin', 'include']);
  });
});
