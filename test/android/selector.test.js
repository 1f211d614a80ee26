import { expect } from 'chai';
import {
  animated,
  animator,
  file,
  inline,
  pathBox,
  resFolder,
  showDrawable,
  vector,
  xml,
} from '../support/drawables.js';
import { consoleWarnings, mount, settle, steppedClock } from '../support/sandbox.js';

const dot = (translateX, fillColor = '#f00') =>
  xml('group', { name: 'mover', translateX }, xml('path', { pathData: 'M0 0H10V10H0Z', fillColor }));
const at = (x) => vector(dot(x));
const slide = (valueFrom, valueTo) => animator({ propertyName: 'translateX', valueFrom, valueTo });
const sliding = (from, to) => animated(at(0), { mover: slide(from, to) });
const item = (id, attributes, ...content) => xml('item', { id: `@+id/${id}`, ...attributes }, ...content);
const transition = (from, to, attributes, ...content) =>
  xml('transition', { fromId: `@id/${from}`, toId: `@id/${to}`, ...attributes }, ...content);
const selectorOf = (...children) => file(xml('animated-selector', {}, ...children));
const placeOf = (element) => Math.round(pathBox(element).x);

// The items lie where no transition begins or ends, so a place tells which drawable shows.
const ON = item('on', { state_checked: true }, at(85));
const OFF = item('off', {}, at(5));

async function create(selector, properties) {
  const button = Object.assign(mount('<morph-button></morph-button>'), { selector }, properties);
  button.errors = [];
  button.addEventListener('error', ({ detail }) => button.errors.push(detail.message));
  await button.ready;
  await settle();
  return button;
}

/** At rest; and for each of two presses, after a quarter of a second and at rest again. */
function placesOf(button) {
  const clock = steppedClock();
  const places = [placeOf(button)];
  for (const ms of [250, 750, 250, 750]) {
    if (ms === 250) button.click();
    clock.step(ms);
    places.push(placeOf(button));
  }
  return places;
}

describe('a <morph-button> with a selector', () => {
  it('rests on its items, and plays the transition of each direction, all by reference', async () => {
    const res = await resFolder({
      'drawable/toggle.xml': selectorOf(
        item('on', { state_checked: true, drawable: '@drawable/on' }),
        item('off', { state_checked: false, drawable: '@drawable/off' }),
        transition('on', 'off', { drawable: '@drawable/back' }),
        transition('off', 'on', { drawable: '@drawable/there', reversible: true }),
      ),
      'drawable/on.xml': at(85),
      'drawable/off.xml': at(5),
      'drawable/there.xml': sliding(0, 80),
      'drawable/back.xml': sliding(80, 40),
    });
    const button = await create(`${res}drawable/toggle.xml`);
    expect([placesOf(button), button.errors]).to.deep.equal([[5, 20, 85, 70, 5], []]);
  });

  for (const [what, between, places] of [
    [
      'plays a reversible one backwards',
      transition('off', 'on', { reversible: true }, sliding(0, 80)),
      [5, 20, 85, 60, 5],
    ],
    ['does so from start too', transition('on', 'off', { reversible: true }, sliding(80, 40)), [5, 50, 85, 70, 5]],
    [
      'jumps back if it is not reversible',
      transition('off', 'on', {}, inline('drawable', sliding(0, 80))),
      [5, 20, 85, 5, 5],
    ],
    ['jumps with no transition', '', [5, 85, 85, 5, 5]],
  ]) {
    it(what, async () => expect(placesOf(await create(selectorOf(ON, OFF, between)))).to.deep.equal(places));
  }

  it('turns round in mid-morph', async () => {
    const button = await create(selectorOf(OFF, ON, transition('on', 'off', { reversible: true }, sliding(80, 0))));
    const clock = steppedClock();
    const places = [750, 250, 9999].map((ms) => {
      if (ms < 1000) button.click();
      clock.step(ms);
      return placeOf(button);
    });
    expect(places).to.deep.equal([60, 40, 5]);
  });

  it('takes the item that a transition joins to start, warns of a third, and does not load that', async () => {
    const warnings = consoleWarnings();
    const focused = xml('item', { state_focused: true, drawable: '@drawable/bitmap' });
    const button = await create(selectorOf(focused, ON, OFF, transition('off', 'on', {}, sliding(0, 80))));
    expect(placesOf(button)).to.deep.equal([5, 20, 85, 5, 5]);
    expect(warnings.join()).to.include('only "off" and "on" of the 3 items');
  });

  it('keeps a theme colour the same in a state that has no other', async () => {
    const plain = vector(dot(5, '?attr/colorPrimary'));
    const mixed = vector(dot(85, '?attr/colorPrimary') + dot(0));
    const button = await create(selectorOf(item('off', {}, plain), item('on', { state_checked: true }, mixed)));
    const fills = ['start', 'end'].map((state) => {
      button.state = state;
      return getComputedStyle(button.shadowRoot.querySelector('g path')).fill;
    });
    expect(fills).to.deep.equal(['rgb(103, 80, 164)', 'rgb(103, 80, 164)']);
  });

  it('goes before the drawables, which return without it', async () => {
    const button = await create(selectorOf(ON, OFF), { startDrawable: at(30), endDrawable: at(60) });
    expect(placeOf(button)).to.equal(5);
    button.selector = undefined;
    await button.ready;
    expect([placeOf(button), button.errors]).to.deep.equal([30, []]);
  });

  for (const [source, message] of [
    [at(0), 'not an <animated-selector>'],
    [selectorOf(OFF), 'needs two items, and has 1'],
    [selectorOf(ON, item('off', {})), '<item> needs drawable'],
    [selectorOf(ON, OFF, transition('on', 'off', {}, '<animation-list/>')), '<animation-list> is not a <vector>'],
  ]) {
    it(`says "${message}", and still toggles`, async () => {
      const button = await create(source);
      button.click();
      expect([button.errors.length, button.state]).to.deep.equal([1, 'end']);
      expect(button.errors[0]).to.include(message);
    });
  }
});

describe('an animator for a property that its target lacks', () => {
  it('takes up its time and is warned of, and the rest plays', async () => {
    const warnings = consoleWarnings();
    const fade = animator({ propertyName: 'alpha', valueTo: 0 });
    const set = xml('set', { ordering: 'sequentially' }, fade, slide(0, 80));
    const element = await showDrawable(animated(at(0), { mover: set }));
    element.seek(0.75);
    expect(placeOf(element)).to.equal(40);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/skipped.*"alpha", but the group "mover" has only/);
  });
});
