/**
 * Each contender loads its library, and gives a function that sets one drawing up in a box. That gives
 * `show(progress)`, which is called once a frame. The peers are used as their documentation advises.
 */

const SHAPES = 'path,rect,circle,ellipse,line,polyline,polygon';

export const BRUSHES = ['plain', 'ink', 'pencil', 'marker', 'neon'];

function script(src) {
  return new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror })),
  );
}

function inline(box, markup) {
  box.innerHTML = markup;
  return box.firstElementChild;
}

/** Plays a real run, on a clock that moves only when it is told, so that every contender shows the same frames. */
async function pathView(settings) {
  await import('/dist/path-view.min.js');
  return async (box, { markup }, backwards) => {
    const view = Object.assign(document.createElement('path-view'), settings, { source: markup });
    view.style = 'width:100%;height:100%';
    box.append(view);
    await view.ready;
    const [duration, fillDuration] = settings.artwork === 'none' ? [1000, 0] : [800, 200];
    performance.now = () => 0;
    view
      .animator()
      .duration(duration)
      .fillDuration(fillDuration)
      .direction(backwards ? 'reverse' : 'normal')
      .start();
    return (progress) => (performance.now = () => 1000 * (backwards ? 1 - progress : progress));
  };
}

export const CONTENDERS = {
  'path-view': () => pathView({ artwork: 'none' }),
  natural: () => pathView({}),
  geometry: () => pathView({ trace: 'geometry' }),
  ...Object.fromEntries(BRUSHES.map((brush) => [`brush ${brush}`, () => pathView({ sequence: 'natural', brush })])),

  async vivus() {
    await script('/node_modules/vivus/dist/vivus.min.js');
    return (box, { markup }) => {
      const vivus = new window.Vivus(inline(box, markup), { type: 'sync', duration: 60, start: 'manual' });
      return (progress) => vivus.setFrameProgress(progress);
    };
  },

  async gsap() {
    const { gsap } = await import('/node_modules/gsap/index.js');
    const { DrawSVGPlugin } = await import('/node_modules/gsap/DrawSVGPlugin.js');
    gsap.registerPlugin(DrawSVGPlugin);
    return (box, { markup }) => {
      const tween = gsap.from(inline(box, markup).querySelectorAll(SHAPES), { drawSVG: 0, ease: 'none', paused: true });
      return (progress) => tween.progress(progress);
    };
  },

  async anime() {
    const { animate, svg } = await import('/node_modules/animejs/dist/bundles/anime.esm.min.js');
    return (box, { markup }) => {
      const drawables = svg.createDrawable(inline(box, markup).querySelectorAll(SHAPES));
      const animation = animate(drawables, { draw: ['0 0', '0 1'], ease: 'linear', duration: 1000, autoplay: false });
      return (progress) => animation.seek(progress * 1000);
    };
  },

  /** The least that a canvas can cost: four pixels change. */
  floor:
    () =>
    (box, { width, height }) => {
      const size = { width: width * devicePixelRatio, height: height * devicePixelRatio };
      const canvas = box.appendChild(
        Object.assign(document.createElement('canvas'), size, { style: 'width:100%;height:100%' }),
      );
      const context = canvas.getContext('2d');
      return (progress) => context.fillRect(progress * 120, 50, 2, 2);
    },
};
