import { expect } from 'chai';
import { difference } from '../support/compare.js';
import { hasColor, inkNear, isInked, look, seek } from '../support/eye.js';
import { rendering, snapshot, svg } from '../support/view.js';

const disc = (attributes = '', content = '') => `<circle cx="50" cy="50" fill="#26d" ${attributes}>${content}</circle>`;
const styled = (rule, keyframes, attributes = 'r="30"') =>
  `<style>circle{${rule}}@keyframes a{${keyframes}}</style>${disc(attributes)}`;
const DISC = disc('r="30"');

/** Each file, and one that stands still and looks as it should. */
const FILES = {
  'a CSS fade': [styled('opacity:0;animation:a 9s 5s forwards', 'to{opacity:1}'), DISC],
  'a CSS animation that only leads up to the picture': [styled('animation:a 9s', 'from{opacity:0}'), DISC],
  'a CSS animation in reverse': [styled('animation:a 9s reverse both', 'to{opacity:0}'), DISC],
  'two alternating turns': [
    styled('animation:a 1s 2 alternate both', 'from{fill:red}to{fill:green}'),
    DISC.replace('#26d', 'red'),
  ],
  'a CSS transform': [
    styled('animation:a 1s both', 'to{transform:translate(10px,0)}'),
    disc('r="30" transform="translate(10)"'),
  ],
  'timing in variables': [styled('--t:2s;opacity:0;animation:a var(--t) ease forwards', 'to{opacity:1}'), DISC],
  'an endless CSS pulse': [styled('opacity:0;animation:a 2s infinite', '50%{opacity:1}'), DISC],
  'an animation that ends blank': [styled('animation:a 2s both', '0%,to{opacity:0}40%,60%{opacity:1}'), DISC],
  'SMIL values': [disc('r="0"', '<animate attributeName="r" values="0;40;30" dur="9s" fill="freeze"/>'), DISC],
  'SMIL by': [disc('r="10"', '<animate attributeName="r" by="20" dur="9s" fill="freeze"/>'), DISC],
  'SMIL that does not freeze': [disc('r="30"', '<animate attributeName="r" from="0" to="9" dur="9s"/>'), DISC],
  'SMIL that waits for a click': [disc('r="30"', '<set attributeName="r" to="9" begin="click"/>'), DISC],
  'a SMIL chain': [
    disc(
      'r="0"',
      '<animate attributeName="r" to="30" begin="a.end+1s" dur="1s" fill="freeze"/><animate id="a" attributeName="r" to="9" dur="1s" fill="freeze"/>',
    ),
    DISC,
  ],
  'SMIL over a style': [
    disc('r="30" style="visibility:hidden"', '<set attributeName="visibility" to="visible" begin="3s"/>'),
    DISC,
  ],
  'a SMIL transform and motion': [
    disc(
      'r="30"',
      '<animateMotion path="M0 0V10" dur="1s" fill="freeze"/><animateTransform attributeName="transform" type="scale" to=".5" dur="1s" fill="freeze"/>',
    ),
    disc('r="30" transform="translate(0 10) scale(.5)"'),
  ],
  'endless SMIL': [
    disc('r="0"', '<animate attributeName="r" values="0;30;0" dur="2s" repeatCount="indefinite"/>'),
    DISC,
  ],
  'SMIL that restarts itself': [
    disc('r="0"', '<animate id="a" attributeName="r" values="0;30;0" dur="2s" begin="0;a.end"/>'),
    DISC,
  ],
};

describe('a file that animates itself', () => {
  it('is drawn though it starts undrawn', async () => {
    const view = await look('draws-itself', { percentage: 0.5 });
    expect([isInked(view, 48, 50), isInked(view, 52, 50)]).to.deep.equal([true, false]);
    await seek(view, 1);
    expect([isInked(view, 11, 50), isInked(view, 89, 50)]).to.deep.equal([true, true]);
  });

  it('is outlined and filled though it starts invisible', async () => {
    const view = await look('fades-in');
    expect([hasColor(inkNear(view, 20, 50), [34, 102, 221]), isInked(view, 50, 50)]).to.deep.equal([true, false]);
    await seek(view, 1);
    expect(hasColor(inkNear(view, 50, 50), [34, 102, 221])).to.equal(true);
  });

  for (const [name, [moving, still]] of Object.entries(FILES)) {
    it(`is held still with ${name}`, async () => {
      const [view, twin] = [await look(moving), await look(still)];
      expect(view.drawing.shapes[0].length).to.be.closeTo(twin.drawing.shapes[0].length, 0.1);
      await seek(view, 1);
      expect(difference(await rendering(svg(still), 400, 400), snapshot(view)).share).to.be.below(0.005);
    });
  }
});
