import { expect } from 'chai';
import '../../src/elements/android/index.ts';
import { PathView } from '../../src/index.ts';
import '../../src/elements/text/index.ts';
import { consoleWarnings, mount, record, replace, settle, steppedClock, until } from '../support/sandbox.js';
import { canvasOf, colorAt, LINE, runs, show, svg } from '../support/view.js';

async function openFrame(head = '') {
  const frame = mount('<iframe style="width:300px;height:200px"></iframe>');
  await new Promise((onload) => Object.assign(frame, { srcdoc: `<!doctype html>${head}<body>`, onload }));
  return frame.contentDocument;
}

describe('moved into an iframe', () => {
  it('<path-view> keeps its picture, follows its size there, plays, and comes back', async () => {
    const view = await show(LINE, { percentage: 0.5, style: 'width:100px' });
    const holder = view.parentNode;
    (await openFrame()).body.append(view);
    view.style.width = '180px';
    await until(() => `${runs(view, { y: 90 })}` === '0,90');
    expect(view.offsetHeight).to.equal(180);
    expect(await view.animator().duration(30).start().finished).to.equal(true);
    holder.append(view);
    view.style.width = '60px';
    await until(() => `${runs(view, { y: 30 })}` === '0,60');
  });

  it("takes that page's addresses, rules and scheme", async () => {
    const page = await openFrame(
      '<base href="/test/fixtures/eye/"><style>body{color-scheme:dark} rect{fill:#00f}</style>',
    );
    const view = await show(LINE, { percentage: 1 });
    page.body.append(view);
    await Object.assign(view, { svg: 'light-dark.svg' }).ready;
    await until(() => colorAt(view, 50, 50)[0] === 255);
    Object.assign(view, { svg: null, innerHTML: svg('<rect width="100" height="100"/>') });
    await view.ready;
    await until(() => colorAt(view, 50, 50)[2] === 255);
  });

  it('follows the scrolling of that page', async () => {
    const page = await openFrame('<style>body{margin:0;height:1200px}</style>');
    const view = await show(LINE, { timeline: 'scroll', artwork: 'none' });
    page.body.append(view);
    await settle();
    page.defaultView.scrollTo(0, 500);
    await until(() => Math.abs(view.percentage - 0.5) < 0.02);
  });

  it('takes its frames from there while our own window is hidden', async () => {
    const view = await show(LINE);
    (await openFrame()).body.append(view);
    replace(document, 'hidden', true);
    const clock = steppedClock();
    view.animator().start();
    expect(clock.pending).to.equal(0);
    await until(() => (clock.skip(20), view.percentage > 0));
  });

  const VECTOR = `<vector width='24dp' height='12dp' viewportWidth='2' viewportHeight='1'><path fillColor='#f00' pathData='M0 0H2V1z'/></vector>`;
  for (const markup of [
    '<path-text percentage=".5" style="font-size:40px">Hi</path-text>',
    `<vector-drawable src="${VECTOR}"></vector-drawable>`,
    '<morph-button background-tint="red"></morph-button>',
  ]) {
    it(`${markup.split(' ')[0]}> looks the same`, async () => {
      const element = mount(markup);
      const look = () => {
        const { width, height } = element.shadowRoot.querySelector('canvas,svg').getBoundingClientRect();
        return [
          element.offsetWidth,
          element.offsetHeight,
          width | 0,
          height | 0,
          getComputedStyle(element).backgroundColor,
        ];
      };
      element.style.fontFamily = 'sans-serif';
      await element.ready;
      await settle();
      const before = look();
      (await openFrame()).body.append(element);
      await element.ready;
      await settle();
      expect(look()).to.deep.equal(before);
    });
  }
});

describe('under zoom or a transform, the canvas has a pixel for each of the screen', () => {
  for (const style of ['zoom:2', 'scale:2', 'transform:rotate(30deg) scale(2)']) {
    it(style, async () => {
      const view = await show(LINE, { percentage: 0.5 });
      view.parentNode.style = style;
      await until(() => canvasOf(view).height === 200);
      expect(canvasOf(view).offsetHeight).to.equal(100);
      view.parentNode.style = '';
      await until(() => canvasOf(view).height === 100);
    });
  }

  it('once a transition has ended', async () => {
    const view = await show(LINE, { percentage: 0.5 });
    view.style.cssText += 'transition:scale 300ms;scale:3';
    await until(() => canvasOf(view).height === 300);
  });

  it('within the limit of a canvas', async () => {
    const view = await show(LINE, { percentage: 0.5 });
    view.style.scale = 100;
    await until(() => canvasOf(view).height === 4096);
  });
});

describe('with properties that were set before it was defined', () => {
  it('a run that starts just after plays to its end, by those settings', async () => {
    const early = mount('<late-view style="width:100px"></late-view>');
    Object.assign(early, { svg: `data:image/svg+xml,${encodeURIComponent(LINE)}`, percentage: 0.2, duration: 20 });
    customElements.define('late-view', class extends PathView {});
    const log = record(early);
    expect(early.duration).to.equal(20);
    expect(await early.animator().start().finished).to.equal(true);
    expect([log, early.percentage]).to.deep.equal([['load', 'start', 'end'], 1]);
  });

  it('a bad number gives a warning, and the rest holds', async () => {
    const [early, warnings] = [mount('<later-view></later-view>'), consoleWarnings()];
    Object.assign(early, { svg: `data:image/svg+xml,${encodeURIComponent(LINE)}`, percentage: 7 });
    customElements.define('later-view', class extends PathView {});
    expect((await early.ready).shapes).to.have.length(1);
    expect(warnings.join()).to.include('percentage cannot be "7"');
  });
});
