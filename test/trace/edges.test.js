import { expect } from 'chai';
import { difference } from '../support/compare.js';
import { hasColor, inkIn, inkNear, isEmpty, isInked, look, pixelsIn, seek, tracedLengths } from '../support/eye.js';
import { consoleWarnings, record, replace, settle, spy, steppedClock } from '../support/sandbox.js';
import { create, rendering, show, snapshot, svg } from '../support/view.js';

const expectLengths = (view, lengths, tolerance = 1) =>
  lengths.forEach((length, i) => expect(tracedLengths(view)[i], `shape ${i}`).to.be.closeTo(length, tolerance));

describe('trace', () => {
  it('is edges where artwork shows, and geometry where it does not', () => {
    expect(
      [{}, { artwork: 'under' }, { artwork: 'none' }, { path: 'M0 0H9' }].map((p) => create(p).trace),
    ).to.deep.equal(['edges', 'edges', 'geometry', 'geometry']);
  });

  it('draws hidden lines under geometry, and follows a change without loading again', async () => {
    const view = await look('covered', { trace: 'geometry' });
    expect(isInked(view, 30, 50)).to.equal(true);
    expectLengths(view, [160]);
    const log = record(view);
    view.trace = 'edges';
    await view.ready;
    await settle();
    expect([isInked(view, 30, 50), log]).to.deep.equal([false, []]);
  });
});

describe('under edges, the pen leaves out', () => {
  it('a covered shape, which keeps its place and its events', async () => {
    const view = await look('covered', { sequence: 'one-by-one' });
    expect([isEmpty(view, 25, 25, 75, 75), isInked(view, 5, 50)]).to.deep.equal([true, true]);
    expect(view.drawing.shapes[0]).to.include({ index: 0, length: 160, tracedLength: 0, kind: 'path' });
    const [clock, log] = [steppedClock(), []];
    for (const type of ['shapestart', 'shapeend'])
      view.addEventListener(type, ({ detail }) => log.push(`${type} ${detail.index}`));
    view.animator().duration(1000).start();
    clock.step(500);
    expect([view.tip.shape.index, Math.round(view.tip.x), Math.round(view.tip.y)]).to.deep.equal([1, 20, 200]);
    clock.step(500);
    expect(log).to.deep.equal(['shapestart 0', 'shapeend 0', 'shapestart 1', 'shapeend 1']);
  });

  it('the covered half of a shape', async () => {
    const view = await look('half-covered');
    expectLengths(view, [25 * Math.PI, 250], 0.5);
    expect([isInked(view, 10, 50), isEmpty(view, 37, 17, 88, 83)]).to.deep.equal([true, true]);
  });

  it('nothing that shows through', async () => {
    const view = await look('see-through');
    expectLengths(view, [50 * Math.PI, 250], 0.1);
    expect(isInked(view, 60, 50)).to.equal(true);
  });

  it('lines inside their own fill', async () => {
    const view = await look('cross');
    expectLengths(view, [320], 2);
    expect(isEmpty(view, 39, 42, 61, 58) && isEmpty(view, 42, 39, 58, 61)).to.equal(true);
  });

  it('lines inside another fill of their colour', async () => {
    const view = await look(
      '<rect x="10" y="10" width="80" height="80"/><circle cx="50" cy="50" r="9"/><path d="M20 20H80" stroke="#000"/>',
    );
    expectLengths(view, [320, 0, 0], 0.01);
  });

  it('no part of a border between neighbours', async () => {
    for (const source of [
      'neighbours',
      '<path d="M10 20H47.3L52.9 80H10zM47.3 20" opacity=".5"/><path d="M47.3 20H90V80H52.9z" opacity=".5"/>',
    ]) {
      const view = await look(source);
      for (let y = 21; y < 80; y++) expect(isInked(view, 47.3 + (5.6 * (y - 20)) / 60, y), `at ${y}`).to.equal(true);
    }
  });

  it('a soft shadow', async () => {
    const view = await look('shadow');
    expectLengths(view, [0, 200], 0.1);
    expect(hasColor(inkNear(view, 65, 40), [238, 136, 0]) && isEmpty(view, 67, 0, 100, 100)).to.equal(true);
  });

  it('what lies outside the box, and traces the cut', async () => {
    const view = await look('<rect x="50" y="20" width="500" height="60"/>');
    expectLengths(view, [220]);
  });

  it('a stroke where it passes under a shape, and keeps its dashes in place', async () => {
    const line = '<path d="M0 50H100" stroke="#00f" stroke-width="4" stroke-dasharray="7 4"/>';
    const view = await look(`${line}<rect x="20" y="30" width="30" height="40"/>`);
    expectLengths(view, [70]);
    for (let x = 55; x < 95; x += 11)
      expect([isInked(view, x + 1, 50), isInked(view, x + 9, 50)]).to.deep.equal([true, false]);
  });

  it('no part of a stroke that another of its colour crosses', async () => {
    const view = await look(
      '<circle r="5"/><path d="M10 50H90" stroke="red" stroke-width="9"/><path d="M50 10V90" stroke="red" stroke-width="9"/>',
    );
    expect(tracedLengths(view).slice(1)).to.deep.equal([80, 80]);
  });

  it('no part of a casing where its road crosses another', async () => {
    const roads = (paint, width) => `<path d="M10 50H90M50 10V90" stroke="${paint}" stroke-width="${width}"/>`;
    const view = await look(roads('#000', 16) + roads('#fff', 10));
    expect([
      hasColor(inkNear(view, 43.5, 43.5), [0, 0, 0]),
      hasColor(inkNear(view, 50, 43.5), [255, 255, 255]),
    ]).to.deep.equal([true, true]);
  });

  it('just that part of a wide stroke which a slanted shape covers', async () => {
    const view = await look(
      '<path d="M5 50H95" stroke="red" stroke-width="20"/><path d="M20 20H50L80 80H50z" fill="blue"/>',
    );
    expect([isInked(view, 37, 58), isInked(view, 33, 42), isInked(view, 63, 42), isInked(view, 67, 58)]).to.deep.equal([
      true,
      false,
      true,
      false,
    ]);
  });

  it('the half of a stroke that its own fill is painted over', async () => {
    const view = await look(
      '<rect x="20" y="20" width="60" height="60" fill="gold" stroke="red" stroke-width="16" paint-order="stroke"/>',
    );
    expect([isInked(view, 15, 50), isInked(view, 25, 50)]).to.deep.equal([true, false]);
  });

  it('no part of a stroke that an uneven scale has widened', async () => {
    const view = await look(
      '<circle r="5"/><path d="M10 5H90" stroke="red" stroke-width="3" transform="scale(1 10)"/>',
    );
    expect(tracedLengths(view)[1]).to.equal(80);
  });

  it('hidden shapes from a stagger', async () => {
    const hidden = '<rect x="40" y="80" width="5" height="5"/>'.repeat(5);
    const view = await look(
      `${hidden}<path d="M10 10H90" stroke="#000"/><rect x="10" y="70" width="80" height="20" fill="red"/>`,
      { sequence: 'stagger', percentage: 0.25 },
    );
    expect([isInked(view, 48, 10), isInked(view, 52, 10)]).to.deep.equal([true, false]);
  });
});

describe('under edges, the pen draws', () => {
  it('the cut that a clip makes', async () => {
    const view = await look('made-by-clip');
    expectLengths(view, [80 * Math.PI], 0.5);
    expect(hasColor(inkNear(view, 10, 50), [0, 128, 128]) && isEmpty(view, 0, 0, 100, 8)).to.equal(true);
  });

  it('the cuts that the fills and strokes of a hard mask make', async () => {
    const mask =
      '<mask id="m"><rect width="100" height="100" fill="#fff"/><circle cx="30" cy="30" r="10"/><path d="M0 70H100" stroke="#000" stroke-width="10"/></mask>';
    const view = await look(`${mask}<rect x="10" y="10" width="80" height="80" mask="url(#m)"/>`);
    expectLengths(view, [320 - 20 + 160 + 20 * Math.PI], 2);
  });

  it('a rim that is part contour and part cut without lifting', async () => {
    const view = await look(
      '<clipPath id="c"><rect x="10" y="10" width="80" height="80" rx="20"/></clipPath><rect x="10" y="10" width="80" height="80" clip-path="url(#c)"/>',
    );
    const tips = Array.from({ length: 99 }, (_, i) => Object.assign(view, { percentage: (i + 1) / 100 }).tip);
    const steps = tips.slice(1).map(({ x, y }, i) => Math.hypot(x - tips[i].x, y - tips[i].y));
    expect(Math.max(...steps)).to.be.below((4 * (160 + 40 * Math.PI)) / 95);
  });

  it('the line that closes an open fill', async () => {
    expectLengths(
      await look('<path d="M10 10H50V40"/><path d="M10 60H50V90" fill="red" stroke="#000"/>'),
      [120, 120],
      2,
    );
  });

  it('fine detail with a thinner line, unless path-width says otherwise', async () => {
    const painted = 100 * 0.2 * 20;
    expect(inkIn(await look('fine-detail'), 0, 30, 100, 70)).to.be.within(0.5 * painted, 1.5 * painted);
    expect(inkIn(await look('fine-detail', { pathWidth: 3 }), 0, 30, 100, 70)).to.be.above(3 * painted);
  });

  it("contours in reading order, in the element's direction", async () => {
    for (const [dir, inked] of [
      ['ltr', [true, false, false]],
      ['rtl', [false, false, true]],
    ]) {
      const view = await look('scrambled', { percentage: 0.3, dir });
      expect([10, 40, 70].map((x) => !isEmpty(view, x - 2, 28, x + 22, 72))).to.deep.equal(inked);
    }
  });

  it("stroked contours in the author's order", async () => {
    const view = await look('<path d="M70 30h20v40H70zM10 30h20v40H10z" fill="red" stroke="#000"/>', {
      percentage: 0.4,
    });
    expect([isEmpty(view, 0, 0, 50, 100), isEmpty(view, 50, 0, 100, 100)]).to.deep.equal([true, false]);
  });

  it("crossings in a translucent group as pale as the group's arms", async () => {
    const view = await look('group-opacity');
    for (const x of [20, 50]) expect(inkNear(view, x, 50)[3]).to.be.closeTo(128, 2);
  });

  it('the same route at any size', async () => {
    const lengthsAt = async (style) =>
      tracedLengths(await look('<circle cx="35" cy="50" r="25"/><path d="M40 0l60 50-70 40z" fill="red"/>', { style }));
    const [small, large] = [await lengthsAt('width:17px;height:30px'), await lengthsAt('width:900px;height:500px')];
    small.forEach((length, i) => expect(length).to.be.closeTo(large[i], 0.6));
  });

  it('backwards along the same route', async () => {
    const view = await look('half-covered', {
      percentage: 0.5,
      timing: ({ index }) => (index ? null : { reverse: true }),
    });
    expect([isInked(view, 33, 25), isInked(view, 33, 75)]).to.deep.equal([true, false]);
    expect(view.tip.x).to.be.closeTo(40, 1);
  });
});

describe('ink', () => {
  const BLUE = [34, 102, 221];

  it('takes the colour across the edge where its own would not show', async () => {
    expect(hasColor(inkNear(await look('white-on-colour'), 38, 50), BLUE)).to.equal(true);
  });

  it("takes the shape's fill where its stroke would not show", async () => {
    expect(hasColor(inkNear(await look('white-stroke'), 20, 50), [0, 34, 68])).to.equal(true);
  });

  it('is a rim round a wide stroke that would not show', async () => {
    const view = await look(
      '<circle cx="50" cy="50" r="45" fill="#26d"/><path d="M20 50H80" stroke="#fff" stroke-width="10"/>',
    );
    expect([
      hasColor(pixelsIn(view, 50, 44.75, 50.25, 45)[0], BLUE),
      hasColor(inkNear(view, 50, 50), [255, 255, 255]),
    ]).to.deep.equal([true, true]);
  });

  it('is always path-color, if there is one', async () => {
    expect(hasColor(inkNear(await look('white-on-colour', { pathColor: '#fff' }), 38, 50), [255, 255, 255])).to.equal(
      true,
    );
  });

  it('changes along a line that passes from one colour to another', async () => {
    const view = await look(
      '<rect x="5" y="5" width="45" height="90" fill="red"/><rect x="50" y="5" width="45" height="90" fill="blue"/><rect x="20" y="40" width="60" height="20" fill="#fff"/>',
    );
    expect([hasColor(inkNear(view, 30, 40), [255, 0, 0]), hasColor(inkNear(view, 70, 40), [0, 0, 255])]).to.deep.equal([
      true,
      true,
    ]);
  });

  it('follows the colour behind the element', async () => {
    const view = await look('white-on-colour');
    for (const [background, color] of [
      ['#111', [255, 255, 255]],
      ['#ffffff80', BLUE],
      ['linear-gradient(#000,#223)', [255, 255, 255]],
    ]) {
      view.parentElement.style.background = background;
      await settle();
      expect(hasColor(inkNear(view, 38, 50), color), background).to.equal(true);
    }
  });

  it('follows colors', async () => {
    const view = await look('white-on-colour', { colors: { '#26d': 'red' } });
    expect(hasColor(inkNear(view, 38, 50), [255, 0, 0])).to.equal(true);
  });
});

describe('a backdrop', () => {
  it('takes no pen time', async () => {
    const { tip } = await look('white-backdrop', { sequence: 'one-by-one', percentage: 0.5 });
    expect([tip.x, tip.y].map(Math.round)).to.deep.equal([200, 200]);
  });

  it('lies under the ink on a dark page', async () => {
    const view = await look('white-backdrop', { percentage: 0.5, style: 'width:400px;height:400px;background:#111' });
    expect([inkNear(view, 30, 50), inkNear(view, 30, 20)]).to.deep.equal([
      [0, 0, 0, 255],
      [255, 255, 255, 255],
    ]);
  });

  it('fades in over the first tenth, from a blank', async () => {
    const view = await look('dark-backdrop', { percentage: 0 });
    expect(isEmpty(view, 0, 0, 100, 100)).to.equal(true);
    await seek(view, 0.05);
    expect(inkNear(view, 50, 20)[3]).to.be.closeTo(128, 2);
    await seek(view, 0.5);
    const [line, ground] = [
      [255, 255, 255, 255],
      [17, 34, 51, 255],
    ];
    expect(
      [
        [48, 50],
        [52, 50],
        [0.5, 20],
      ].map(([x, y]) => inkNear(view, x, y)),
    ).to.deep.equal([line, ground, ground]);
    await seek(view, 0);
    expect(isEmpty(view, 0, 0, 100, 100)).to.equal(true);
  });

  it("may be the root's background", async () => {
    const view = await look(
      svg('<circle cx="50" cy="50" r="9" fill="#fff"/>', 'viewBox="0 0 100 100" style="background:#123"'),
    );
    expect(inkNear(view, 9, 9)).to.deep.equal([17, 34, 51, 255]);
  });

  for (const settings of [
    { pathColor: 'red' },
    { fillEffect: 'waves' },
    { fillPercentage: 0.5 },
    { fillColor: 'red' },
  ]) {
    it(`waits for the fill with ${Object.keys(settings)}, and the line still shows`, async () => {
      const view = await look('dark-backdrop', settings);
      expect([isEmpty(view, 0, 0, 100, 45), inkNear(view, 50, 50)[1] < 50]).to.deep.equal([true, true]);
    });
  }

  it('is not a shape that stands alone', async () => {
    expectLengths(await look('<rect width="100" height="100"/>'), [400]);
  });
});

describe('shapes', () => {
  it('have their classes, data and groups', async () => {
    const { drawing } = await look(
      '<defs><path id="p" class="a" data-x="1" d="M0 0h9v9z"/></defs><g id="out"><g><g id="in"><circle r="9" class="big red" data-my-name="Ada"/><use href="#p" class="b" x="50"/></g></g></g>',
    );
    expect(drawing.shapes.map(({ classes, dataset, groups }) => ({ classes, dataset, groups }))).to.deep.equal([
      { classes: ['big', 'red'], dataset: { myName: 'Ada' }, groups: ['out', 'in'] },
      { classes: ['a', 'b'], dataset: { x: '1' }, groups: ['out', 'in'] },
    ]);
  });
});

describe('reading pixels', () => {
  const COVERED = svg('<rect x="30" y="30" width="40" height="40"/><circle cx="50" cy="50" r="45" fill="red"/>');
  const { getImageData } = CanvasRenderingContext2D.prototype;

  it('is spared a stroke icon of one colour', async () => {
    const reads = spy(CanvasRenderingContext2D.prototype, 'getImageData');
    const clip = '<clipPath id="c"><rect width="100" height="100"/></clipPath>';
    await show(
      svg(
        `${clip}<g clip-path="url(#c)" fill="none" stroke="red" stroke-width="8"><path d="M10 50H90"/><circle cx="50" cy="50" r="4" fill="red"/></g>`,
      ),
    );
    expect(reads).to.have.length(0);
  });

  const FAULTS = {
    refused() {
      throw new DOMException('No reading', 'SecurityError');
    },
    blank: (x, y, width, height) => new ImageData(width, height),
    noisy(...area) {
      const image = getImageData.apply(this, area);
      for (let i = 0; i < image.data.length; i += 997) image.data[i] ^= 1;
      return image;
    },
  };
  for (const [name, fault] of Object.entries(FAULTS)) {
    it(`falls back on geometry, with a warning, if they are ${name}`, async () => {
      const warnings = consoleWarnings();
      replace(CanvasRenderingContext2D.prototype, 'getImageData', fault);
      const view = await look(COVERED);
      replace(CanvasRenderingContext2D.prototype, 'getImageData', getImageData);
      expect([view.drawing.warnings.map(({ feature }) => feature), warnings.length]).to.deep.equal([['pixels'], 1]);
      expect(difference(snapshot(await look(COVERED, { trace: 'geometry' })), snapshot(view)).share).to.equal(0);
      await seek(view, 1);
      expect(difference(await rendering(COVERED, 400, 400), snapshot(view)).share).to.be.below(0.002);
    });
  }
});
