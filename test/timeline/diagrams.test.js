import { expect } from 'chai';
import { byMermaid, GRAPHS, SEQUENCE, TOOLS } from '../support/diagrams.js';
import { idsInOrder, natural, timesOf } from '../support/natural.js';
import { frameOn, tipsOf } from '../support/run-measures.js';
import { caseUrl, runs, svg } from '../support/view.js';

const WHITE = [255, 255, 255];
const labelsOf = (view) => view.steps.map(({ label }) => label);
const gapTo = ({ x, y, width, height }, at) =>
  Math.hypot(Math.max(x - at.x, at.x - x - width, 0), Math.max(y - at.y, at.y - y - height, 0));

describe('a diagram in natural order', () => {
  for (const trace of ['edges', 'handwriting']) {
    it(`follows the arrows from tail to head, with each label after its box or arrow, under ${trace}`, async () => {
      const view = await natural(caseUrl('flow.svg'), { trace });
      expect(idsInOrder(view).join(' ')).to.equal('a Seed a-b b Sunny? b-c yes c Bloom b-d no d Wilt');
      expect(labelsOf(view)).to.eql(['Seed', null, 'Sunny?', 'yes', 'Bloom', 'no', 'Wilt']);
      for (const [id, { first, last }] of Object.entries(timesOf(view)))
        if (id.includes('-')) expect(first.y, id).to.be.below(last.y);
    });
  }

  it('has its actors, and then its messages from the top down', async () => {
    const view = await natural(caseUrl('messages.svg'));
    expect(labelsOf(view)).to.eql(['Guest', 'Cook', 'order', 'pie', 'pay']);
    const { m2, lives, m1 } = timesOf(view);
    expect(m2.first.x).to.be.above(m2.last.x);
    expect(lives.end).to.be.below(m1.start);
  });

  it('draws a lifeline whole, and lets a note cover it when that comes', async () => {
    const note = '<rect x="8" y="62" width="24" height="9" fill="#ffa" stroke="#333" stroke-width=".6"/></svg>';
    const view = await natural(
      (await (await fetch(caseUrl('messages.svg'))).text())
        .replace('stroke-width=".4"', 'stroke-width="1"')
        .replace('</svg>', note),
    );
    const isCut = () => !runs(view, { x: 80 }).some(([from, to]) => from < 266 && to > 266);
    await frameOn(WHITE, view, view.steps[1].end);
    expect(isCut()).to.equal(false);
    await frameOn(WHITE, view, 0.9999);
    expect(isCut()).to.equal(true);
  });

  it('has the axes of a chart, then its data from the left, and a quick grid with no specks', async () => {
    const view = await natural(caseUrl('chart.svg'));
    const { axes, data, grid } = timesOf(view);
    expect(axes.end).to.be.below(data.start);
    expect(data.first.x).to.be.below(data.last.x);
    expect(grid.end - grid.start).to.be.at.most(0.15);
    view.timing = ({ id }) => (id === 'data' ? null : undefined);
    await view.ready;
    const { data: pixels } = await frameOn(WHITE, view, 0.9999);
    expect(pixels.filter((red, i) => i % 4 === 0 && red - pixels[i + 1] > 24)).to.have.length(0);
  });

  it('has a title first, and one series at a time', async () => {
    const view = await natural(
      await byMermaid('xychart-beta\ntitle Sales\nx-axis [a,b,c]\ny-axis 0 --> 10\nbar [3,5,8]\nline [2,6,9]'),
    );
    expect(view.steps.map(({ label, shapes }) => label?.slice(0, 5) ?? shapes.length)).to.eql(['Sales', 'a b c', 3, 1]);
  });

  it('has each number next to its stroke', async () => {
    const view = await natural(caseUrl('numbered.svg'));
    const names = tipsOf(view, 500).flatMap((tip) => tip?.shape.text ?? tip?.shape.id ?? []);
    expect([...new Set(names)]).to.eql(['1', 's1', '2', 's2']);
  });

  it('has a label with its leader, after the thing that it names, and slow enough to read', async () => {
    const view = await natural(
      svg(`<g font-size="5" font-family="sans-serif"><text x="78" y="16">Skin</text><text x="2" y="90">Stone</text></g>
        <g stroke="#000" stroke-width=".4"><path id="skin" d="M76 16 66 32"/><path id="stone" d="M14 84 48 54"/></g>
        <path id="fruit" fill="none" stroke="#c30" d="M50 25a25 25 0 1 0 .01 0zM50 45a5 5 0 1 0 .01 0z"/>`),
      { speed: 1, fillDuration: 0 },
    );
    expect(idsInOrder(view)).to.eql(['fruit', 'stone', 'Stone', 'skin', 'Skin']);
    const { start, end } = timesOf(view).Stone;
    expect((end - start) * view.animator().start().duration).to.be.above(5 * 60);
  });
});

describe('a real diagram', () => {
  for (const [tool, make] of Object.entries(TOOLS)) {
    for (const [name, graph] of Object.entries(GRAPHS)) {
      it(`has each arrow after the node that it leaves: ${name}, by ${tool}`, async () => {
        const view = await natural(await make(graph));
        const { steps, drawing } = view;
        const nodes = [...new Set(graph.arrows.flatMap(([from, to]) => [from, to]))];
        const stepOf = (text) => steps.find(({ shapes }) => shapes.some((shape) => shape.text === text));
        const names = [...nodes, ...Object.keys(graph.groups ?? {})];
        const arrows = steps.filter((step) => !names.some((text) => stepOf(text) === step));
        expect(arrows).to.have.length(graph.arrows.length);

        const { x, y, width, height } = drawing.viewBox;
        const scale = 400 / Math.max(width, height);
        const nodeAt = (tip) => {
          const at = { x: x + width / 2 + (tip.x - 200) / scale, y: y + height / 2 + (tip.y - 200) / scale };
          return nodes.toSorted((a, b) => gapTo(stepOf(a).bounds, at) - gapTo(stepOf(b).bounds, at))[0];
        };
        const tips = tipsOf(view, 6000);
        const found = arrows.map((step) => {
          const own = tips
            .slice(Math.ceil(step.start * 6000), Math.floor(step.end * 6000))
            .filter((tip) => tip?.shape === step.shapes[0]);
          expect(stepOf(nodeAt(own[0])).end).to.be.at.most(step.start);
          return [nodeAt(own[0]), nodeAt(own.at(-1))].join();
        });
        expect(found).to.have.members(graph.arrows.map(([from, to]) => [from, to].join()));
        for (const [group, members] of Object.entries(graph.groups ?? {})) {
          for (const member of members) expect(stepOf(group).index).to.be.below(stepOf(member).index);
        }
      });
    }
  }

  it('of messages has each with its number', async () => {
    expect(labelsOf(await natural(await byMermaid(SEQUENCE)))).to.eql([
      'Guest',
      'Waiter',
      'Cook',
      'order 1',
      'ticket 2',
      'chat',
      'pie 3',
      'serve 4',
    ]);
  });
});
