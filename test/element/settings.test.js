import { expect } from 'chai';
import { consoleWarnings } from '../support/sandbox.js';
import { create } from '../support/view.js';

/** Attribute, property, default, good text, its value, bad text, and a word that the warning must have. */
const SETTINGS = [
  ['percentage', 'percentage', 0, '.5', 0.5, '50%', '0 to 1'],
  ['trim-start', 'trimStart', 0, '0.25', 0.25, '2', '0 to 1'],
  ['fill-percentage', 'fillPercentage', 1, '0', 0, '', '0 to 1'],
  ['path-width', 'pathWidth', undefined, '2PX', 2, '2em', '2px'],
  ['path-color', 'pathColor', undefined, 'var(--a)', 'var(--a)', 'blurple', 'CSS colour'],
  ['fill-color', 'fillColor', undefined, 'red', 'red', '#12', 'CSS colour'],
  ['artwork', 'artwork', 'after', ' UNDER ', 'under', 'over', 'after, under, none'],
  ['fill-effect', 'fillEffect', 'fade', 'Waves', 'waves', 'constructor', 'spikes'],
  ['sequence', 'sequence', 'together', 'One-By-One', 'one-by-one', 'sync', 'stagger'],
  ['view-box', 'viewBox', undefined, '0 0 9 9', '0 0 9 9', '0 0 9', 'four numbers'],
  ['preserve-aspect-ratio', 'preserveAspectRatio', undefined, 'stretch', 'stretch', 'cover', 'letterbox'],
  ['dpi', 'dpi', 96, '72', 72, '0', 'above 0'],
  ['loading', 'loading', 'eager', 'lazy', 'lazy', 'later', 'eager'],
  ['crossorigin', 'crossOrigin', undefined, '', 'anonymous', 'yes', 'use-credentials'],
  ['delay', 'delay', 0, '100', 100, '-1', '1.5s'],
  ['duration', 'duration', 350, '1.5s', 1500, 'slow', '1500ms'],
  ['fill-duration', 'fillDuration', 300, '20ms', 20, '1e999', '1.5s'],
  ['iteration-delay', 'iterationDelay', 0, '1S', 1000, '1min', '1.5s'],
  ['iterations', 'iterations', 1, 'Infinite', Infinity, '0', 'infinite'],
  ['direction', 'direction', 'normal', 'alternate', 'alternate', 'back', 'reverse'],
  ['easing', 'easing', 'linear', 'steps(3)', 'steps(3)', 'wobbly', 'fast-out-slow-in'],
  ['timeline', 'timeline', undefined, 'view', 'view', 'pointer', 'view'],
  ['motion', 'motion', 'auto', 'always', 'always', 'never', 'auto'],
];

describe('a setting', () => {
  for (const [attribute, property, fallback, text, value, bad, hint] of SETTINGS) {
    it(`such as ${attribute} reads text, warns once of bad text, and returns to its default`, () => {
      const warnings = consoleWarnings();
      const view = create();
      const after = (change) => (change(), view[property]);
      const viaAttribute = (input) => () => view.setAttribute(attribute, input);
      const viaProperty = (input) => () => (view[property] = input);
      expect(view[property]).to.equal(fallback);
      for (const undo of [
        () => view.removeAttribute(attribute),
        viaProperty(undefined),
        viaAttribute(bad),
        viaProperty(bad),
      ]) {
        expect([after(viaProperty(text)), after(viaAttribute(text)), after(undo)]).to.deep.equal([
          value,
          value,
          fallback,
        ]);
      }
      expect(warnings).to.have.length(1);
      expect(warnings[0][0]).to.include(attribute).and.include(hint);
    });
  }

  it('that is a flag follows its attribute', () => {
    const view = create();
    for (const [attribute, property] of [
      ['keep-outline', 'keepOutline'],
      ['natural-colors', 'naturalColors'],
      ['autoplay', 'autoplay'],
    ]) {
      expect([true, false].map((on) => (view.toggleAttribute(attribute, on), view[property]))).to.deep.equal([
        true,
        false,
      ]);
    }
  });

  it('throws for a number out of range, and keeps its value', () => {
    const view = create({ percentage: 0.5 });
    for (const value of [-0.1, 1.1, NaN]) expect(() => (view.percentage = value)).to.throw(RangeError);
    expect(() => (view.duration = -1)).to.throw(RangeError);
    expect([view.percentage, view.duration]).to.deep.equal([0.5, 350]);
  });

  it('counts when it was made before the element was upgraded', async () => {
    const early = Object.assign(document.implementation.createHTMLDocument().createElement('path-view'), {
      path: 'M0 0H9',
      percentage: 0.5,
    });
    create().after(early);
    await early.updateComplete;
    expect([(await early.ready).shapes.length, early.state]).to.deep.equal([1, 'tracing']);
  });
});
