import { expect } from 'chai';
import { idsInOrder, natural, timesOf } from '../support/natural.js';
import { frameOn } from '../support/run-measures.js';
import { svg } from '../support/view.js';

const box = (id, x, y, width, height, fill = '#223') =>
  `<rect id="${id}" x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
const words = (content) => svg(`<g font-family="sans-serif" font-size="9">${content}</g>`);

describe('a picture in natural order', () => {
  it('has a capital before the joined letters that follow it', async () => {
    const teeth = 'v-14h3v11h3'.repeat(9);
    const view = await natural(
      svg(`<path id="rest" d="M28 60${teeth.replaceAll('v-14', 'v-11')}v3H28z"/>
        <path id="capital" d="M8 42H24V46H12V66H24V72H8z"/>`),
    );
    expect(idsInOrder(view)).to.eql(['capital', 'rest']);
  });

  it('has a line beside a fraction before that, and a table row by row', async () => {
    const fraction = words(
      '<text x="5" y="53">x =</text><text x="40" y="44">top</text><text x="40" y="62">foot</text>',
    );
    expect(idsInOrder(await natural(fraction))).to.eql(['x =', 'top', 'foot']);
    const cells = ['a', 'b', 'c', 'd'].map(
      (cell, i) => `<text x="${i % 2 ? 60 : 10}" y="${i < 2 ? 30 : 60}">${cell}</text>`,
    );
    expect(idsInOrder(await natural(words(cells.join(''))))).to.eql(['a', 'b', 'c', 'd']);
  });

  it('has a mark of many dots whole, after the name to its left', async () => {
    const dots = [0, 1, 2, 3].map((i) => box(`dot${i}`, 66 + 8 * i, 30 + 10 * i, 6, 6));
    const view = await natural(svg(`${dots.join('')}<text x="2" y="58" font-size="14">Sunrise</text>`));
    expect(idsInOrder(view)[0]).to.equal('Sunrise');
  });

  it('has a speck beside a round subject after what is within that', async () => {
    const view = await natural(
      svg(`<circle cx="50" cy="50" r="45" fill="#22a"/>${box('speck', 7, 7, 2, 2)}
        <text x="30" y="56" font-size="16" fill="#fff">Moon</text>`),
    );
    expect(idsInOrder(view)).to.eql(['Moon', 'speck']);
  });

  it('finishes a figure that a pale face holds together before it begins the next', async () => {
    const view = await natural(
      svg(`${box('body', 10, 50, 30, 45)}${box('face', 18, 32, 14, 18, '#fdd6d6')}${box('hair', 16, 24, 18, 8)}
        ${box('desk', 46, 55, 50, 40, '#a22')}`),
    );
    const { body, face, hair, desk } = timesOf(view);
    const figure = [body, face, hair];
    const isApart = figure.every(({ end }) => end < desk.start) || figure.every(({ start }) => start > desk.end);
    expect(isApart).to.equal(true);
    expect(view.steps).to.have.length(2);
  });

  it('leaves a backdrop until last, also where it shows within a subject', async () => {
    const view = await natural(
      svg(`<ellipse id="blob" cx="50" cy="40" rx="48" ry="30" fill="#f0efff"/>
        <path id="arch" d="M20 40H62V95H52V50H30V95H20z"/>${box('post', 72, 75, 12, 20)}`),
    );
    const { blob, arch, post } = timesOf(view);
    expect(blob.start).to.be.above(Math.max(arch.end, post.end));
  });

  it('has a house and a tree each for itself, and the field that they stand on after the house', async () => {
    const view = await natural(
      svg(`${box('field', 0, 70, 100, 30, '#7c5')}${box('house', 10, 35, 35, 45, '#a32')}
        <circle id="tree" cx="75" cy="58" r="15" fill="#152"/>`),
    );
    expect(idsInOrder(view)[0]).to.equal('house');
    expect(view.steps[0].shapes.map(({ id }) => id)).not.to.include('tree');
  });

  it('gives a white shape ink that shows under geometry, where nothing is known to lie beneath it', async () => {
    const source = svg(`<circle cx="50" cy="50" r="45" fill="#22a"/>${box('white', 40, 40, 20, 20, '#fff')}`);
    const { data } = await frameOn([255, 255, 255], await natural(source, { trace: 'geometry' }), 0.9999);
    expect(data[(200 * 400 + 160) * 4]).to.be.below(255 - 48);
  });

  it('goes fast over the second of two lines that lie side by side', async () => {
    const view = await natural(
      svg(`${box('shadow', 19.5, 19.5, 61, 61, '#888')}${box('card', 20, 20, 60, 60, '#22a')}`),
    );
    const [first, second] = Object.values(timesOf(view)).map(({ start, end }) => end - start);
    expect(second).to.be.below(first / 2);
  });

  it('is no flow chart because some of its lines join plain shapes', async () => {
    const dots = [10, 30, 50, 70].map((x) => `<circle cx="${x}" cy="92" r="4" fill="#2a2"/>`);
    const stems = [14, 34, 54].map((x) => `<path id="stem" d="M${x} 92h12" stroke="#2a2"/>`);
    const tiles = Array.from({ length: 9 }, (_, i) =>
      box('house', 20 + (i % 3) * 20, 10 + 20 * Math.floor(i / 3), 20, 20, i % 2 ? '#c33' : '#33c'),
    );
    const view = await natural(svg([...dots, ...stems, ...tiles].join('')));
    expect(idsInOrder(view)).to.eql(['house', 'stem']);
  });
});
