import { expect } from 'chai';
import fc from 'fast-check';
import { parseColor } from '../../src/drawing/color.ts';
import { NO_THEME } from '../../src/read/svg/cascade.ts';
import { resolveColor } from '../../src/read/svg/gradients.ts';
import { SvgNode } from '../../src/read/svg/node.ts';
import { startWalk } from '../../src/read/svg/walk.ts';
import { styledDocument } from '../support/random-styles.js';
import { mount } from '../support/sandbox.js';

const SIZE = { width: 100, height: 100 };
const parse = (markup) => new DOMParser().parseFromString(markup, 'application/xml').documentElement;
const rounded = (...numbers) => numbers.map((number) => Math.round(number * 50 + 0.123) / 50 + 0);
const entriesOf = ({ a, b, c, d, e, f }) => rounded(a, b, c, d, e, f);

function ours(markup) {
  const root = parse(markup);
  const walk = startWalk(root, NO_THEME, SIZE, () => {});
  return Array.from(root.querySelectorAll('[id]'), (element) => {
    const { style, strokeWidth, matrix } = new SvgNode(walk, element, SIZE);
    const { fill, stroke, visibility } = style.inherited;
    const paints = [fill, stroke].map((paint) => (paint === 'none' ? null : resolveColor(walk, paint, style)));
    return { id: element.id, paints, width: rounded(strokeWidth), visibility, matrix: entriesOf(matrix) };
  });
}

function browsers(markup, { contentDocument: page, contentWindow: view }) {
  page.documentElement.replaceWith(page.importNode(parse(markup), true));
  const styles = Array.from(page.querySelectorAll('[id]'), (element) => {
    const { fill, stroke, color, strokeWidth, visibility } = view.getComputedStyle(element);
    const paints = [fill, stroke].map((paint) => parseColor(/currentcolor/i.test(paint) ? color : paint));
    return { id: element.id, paints, width: rounded(parseFloat(strokeWidth)), visibility };
  });
  // Engines differ on whether the outermost transform is part of the others' matrices.
  for (const name of ['transform', 'translate', 'rotate', 'scale']) {
    page.documentElement.style.setProperty(name, 'none', 'important');
  }
  const matrixOf = (element) => DOMMatrix.fromMatrix(element.getScreenCTM());
  return styles.map((style) => {
    const element = page.getElementById(style.id);
    return { ...style, matrix: entriesOf(matrixOf(element.parentNode).inverse().multiply(matrixOf(element))) };
  });
}

describe('random documents and style sheets', () => {
  it("get the browser's paint, width, visibility and transform", async () => {
    const frame = mount('<iframe style="color-scheme:light"></iframe>');
    const url = URL.createObjectURL(new Blob(['<svg xmlns="http://www.w3.org/2000/svg"/>'], { type: 'image/svg+xml' }));
    await new Promise((onload) => Object.assign(frame, { src: url, onload }));
    fc.assert(
      fc.property(styledDocument, (markup) => {
        const expected = browsers(markup, frame);
        ours(markup).forEach((found, i) =>
          expect(found, JSON.stringify([found, expected[i]])).to.deep.equal(expected[i]),
        );
      }),
      { seed: 16, numRuns: 400, includeErrorInReport: true },
    );
  });
});
