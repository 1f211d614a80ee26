import { expect } from 'chai';
import { difference } from '../support/compare.js';
import { outlines, rendering, snapshot, svg } from '../support/view.js';

describe('a linear gradient', () => {
  it('takes stops from a radial template, and no coordinates', async () => {
    const content = `<radialGradient id="a" y2="1" x2="0"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></radialGradient>
      <linearGradient id="b" href="#a"/><rect x="10" y="10" width="80" height="80" fill="none" stroke="url(#b)" stroke-width="10"/>`;
    expect(difference(await rendering(svg(content)), snapshot(await outlines(content))).share).to.equal(0);
  });
});
