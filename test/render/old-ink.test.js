import { expect } from 'chai';
import { difference, isBlank } from '../support/compare.js';
import { replace, settle, spy, steppedClock, until } from '../support/sandbox.js';
import { outlines, rendering, show, snapshot, svg } from '../support/view.js';

const rose = (petals, radius, points = 60) =>
  Array.from({ length: points }, (_, i) => {
    const angle = (i / points) * 2 * Math.PI;
    const r = radius * (0.7 + 0.3 * Math.cos(petals * angle));
    return [r * Math.cos(angle), r * Math.sin(angle)].map((n) => n.toFixed(2));
  }).join(' ');

const tangle = (a, b = a, before = '') =>
  `${before}<g fill="none"><path d="M10 20C120 10 -20 95 90 80M15 90L50 8L85 92Z" stroke="#c00" ${a}/>
  <polygon points="${rose(5, 42)}" transform="translate(50 50)" stroke="#06c" ${b}/><circle cx="50" cy="50" r="6" stroke="#080" ${a}/></g>`;

/** Enough thin lines of one colour for new ink to be simply added. */
const MEADOW = `<g fill="none" stroke="#246" stroke-width=".3">${Array.from(
  { length: 100 },
  (_, i) =>
    `<polygon points="${rose(3 + (i % 5), 1 + ((i * 7) % 12), 200)}" transform="translate(${9 + (i % 10) * 9} ${9 + Math.floor(i / 10) * 9})"/>`,
).join('')}</g>`;

const WIDE = 'stroke-width="7"';
const SCENES = {
  'translucent ink': [tangle('stroke-width="5" opacity=".4"')],
  'wide crossing strokes': [tangle(WIDE)],
  'square and round caps': [
    tangle(`${WIDE} stroke-linecap="square"`, `${WIDE} stroke-linecap="round" stroke-linejoin="round"`),
  ],
  dashes: [tangle('stroke-width="3" stroke-dasharray="7 3"', WIDE), { trimStart: 0.1 }],
  gradients: [
    tangle(
      `${WIDE} style="stroke:url(#g)"`,
      WIDE,
      '<radialGradient id="g"><stop stop-color="red"/><stop offset="1" stop-opacity=".3"/></radialGradient>',
    ),
  ],
  clips: [
    tangle(
      `${WIDE} clip-path="url(#c)"`,
      `${WIDE} mask="url(#m)"`,
      '<clipPath id="c"><circle cx="50" cy="50" r="35"/></clipPath><mask id="m"><circle r="40" fill="#ccc"/></mask>',
    ),
  ],
  'one-by-one, trimmed': [tangle(WIDE), { sequence: 'one-by-one', trimStart: 0.05 }],
  'stagger over the artwork': [tangle(WIDE), { sequence: 'stagger', artwork: 'under', pathColor: '#0008' }],
  'a fill that comes and goes': [tangle(WIDE), { artwork: 'after', fillDuration: 200, pathWidth: 3 }],
  'edges over a backdrop': [
    tangle(WIDE, WIDE, '<rect width="100" height="100" fill="#fec"/><circle cx="30" cy="40" r="25" fill="#fed"/>'),
    { artwork: 'after', fillDuration: 200 },
  ],
  'many thin lines': [MEADOW],
  'many thin lines, one-by-one from their far ends': [
    MEADOW,
    { sequence: 'one-by-one', timing: () => ({ reverse: true }) },
  ],
};

describe('a frame that was played to equals one that was sought', () => {
  for (const [name, [content, properties]] of Object.entries(SCENES)) {
    it(`with ${name}, in both directions and across a resize`, async () => {
      const clock = steppedClock();
      replace(window, 'devicePixelRatio', 2);
      const settings = { artwork: 'none', duration: 1000, style: 'width:240px;height:240px', ...properties };
      const view = await show(svg(content), settings);
      const span = 1000 + (settings.fillDuration ?? 0);
      view.animator().iterations(2).direction('alternate').start();

      for (let time = 10; time < 2 * span; time += 10) {
        clock.step(10);
        if (time === 500) {
          view.style.width = '280px';
          await settle();
        }
        if (time % 330 && time !== 1000) continue;
        const played = snapshot(view);
        const fresh = await show(svg(content), { ...settings, style: view.style.cssText });
        fresh.animator().start().pause();
        fresh.playback.seek(1 - Math.abs(1 - time / span));
        const sought = snapshot(fresh);
        fresh.parentElement.remove();
        if (time >= 1800 && isBlank(sought) && isBlank(played)) continue;
        const { share, painted } = difference(sought, played);
        expect(painted, `ink at ${time}`).to.be.above(time < 1800 ? 500 : -1);
        expect(share, `difference at ${time}`).to.be.below(0.02);
        if (time === 1000) expect(seams(sought, played), 'seams').to.be.below(painted / 5000);
      }
    });
  }
});

/** Pixels that should be solid ink, and are visibly paler. */
function seams({ data: expected }, { data: actual }) {
  return expected.filter((alpha, i) => i % 4 === 3 && alpha === 255 && actual[i] < 215).length;
}

describe('a frame costs what it adds', () => {
  for (const [direction, most] of [
    ['normal', 0.1],
    ['reverse', 0.6],
  ]) {
    it(`and strokes a small part of a large drawing, playing ${direction}`, async () => {
      const clock = steppedClock();
      const view = await show(svg(MEADOW), { artwork: 'none', style: 'width:560px' });
      view.animator().duration(1000).direction(direction).start();
      clock.step(direction === 'normal' ? 900 : 100);
      const lines = spy(CanvasRenderingContext2D.prototype, 'lineTo');
      clock.step(10);
      expect(lines.length / 20_000).to.be.within(0.005, most);
    });
  }
});

describe('what is shared or batched for speed', () => {
  const squares = Array.from({ length: 400 }, (_, i) => `M${(i % 20) * 5 + 1} ${Math.floor(i / 20) * 5 + 1}h3v3h-3z`);
  const masked = (x) => `<path d="M${x} 10v80h20V10z" fill="none" stroke="red" stroke-width="4" mask="url(#m)"/>`;
  for (const [kind, content] of Object.entries({
    'a translucent path of many closed contours': `<path d="${squares.join('')}M0 50H100" fill="none" stroke="#00f8"/>`,
    'shapes with one mask': `<mask id="m"><path d="M0 20h100v20H0z" fill="#fff"/><circle cx="70" cy="70" r="15" fill="#fff"/></mask>${masked(10)}${masked(60)}`,
  })) {
    it(`leaves ${kind} as the browser paints it`, async () => {
      const { share, painted } = difference(await rendering(svg(content)), snapshot(await outlines(content)), 60);
      expect(painted).to.be.above(100);
      expect(share).to.be.below(0.02);
    });
  }

  it('loads the artwork of line art only when the fill begins, and ends on it', async () => {
    const clock = steppedClock();
    const images = spy(URL, 'createObjectURL');
    const line = (color) => `<path d="M10 10L90 80L20 70" fill="none" stroke="${color}"/>`;
    const markup = svg(line('red') + line('green'));
    const view = await show(markup, { trace: 'geometry' });
    view.animator().duration(100).fillDuration(100).start();
    clock.step();
    clock.step(90);
    expect(images).to.have.length(0);
    clock.step(60);
    await until(() => images.length === 1);
    clock.step(60);
    const expected = await rendering(markup);
    await until(() => difference(expected, snapshot(view)).share === 0);
  });
});
