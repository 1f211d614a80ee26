import { expect } from 'chai';
import { tryMutations } from '../support/mutations.js';
import { consoleWarnings } from '../support/sandbox.js';

it('a damaged file ends in a drawing or a PathViewError', async function () {
  this.timeout(120_000);
  consoleWarnings();
  const { drawn, refused, faults } = await tryMutations(0, 400);
  expect(faults).to.deep.equal([]);
  expect(Math.min(drawn, refused)).to.be.above(20);
});
