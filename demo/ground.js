import { loadSvgImage } from '../src/base/image.ts';

const SIDE = 48;

/** Mean brightnesses, from 0 to 1, past which a picture is lost on the light card, and on the dark one. */
const PALE = 0.8;
const DIM = 0.3;

/**
 * The ground that SVG markup needs in order to show: `dark`, `light`, or `own` for the card's. It is `grey` for a vector
 * that is empty until it is animated, which may then be of any colour.
 */
export async function groundFor(svg, dark) {
  const style = `color-scheme:${dark ? 'dark' : 'light'};color:CanvasText`;
  const image = await loadSvgImage(svg.replace('</svg>', `<style>:root{${style}}</style>$&`));
  const context = new OffscreenCanvas(SIDE, SIDE).getContext('2d');
  context.drawImage(image, 0, 0, SIDE, SIDE);
  const { data } = context.getImageData(0, 0, SIDE, SIDE);
  let [light, ink] = [0, 0];
  for (let i = 0; i < data.length; i += 4) {
    light += ((0.3 * data[i] + 0.59 * data[i + 1] + 0.11 * data[i + 2]) / 255) * data[i + 3];
    ink += data[i + 3];
  }
  if (!ink) return 'grey';
  if (dark) return light / ink < DIM ? 'light' : 'own';
  return light / ink > PALE ? 'dark' : 'own';
}
