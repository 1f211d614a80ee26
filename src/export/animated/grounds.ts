import {
  alphaOf,
  brightness,
  contrast,
  DARK_PAGE,
  formatColor,
  over,
  parseColor,
  sameColor,
  WHITE,
  withAlpha,
  type Color,
} from '../../drawing/color.js';
import { mapColors, type Paint } from '../../drawing/figure.js';
import type { Layer } from '../../drawing/layer.js';
import type { Outline, Picture } from '../../drawing/picture.js';
import type { Scene } from '../../paint/scene.js';
import type { Format } from './options.js';

/** The element's colour settings, as its user wrote them. */
export interface StatedColors {
  readonly pathColor?: string | null;
  readonly fillColor?: string | null;
}

/** Text with less contrast than this was chosen for the other kind of page. */
const LEAST_CONTRAST = 80;
const TEXT_ON_DARK: Color = [224, 224, 224, 1];
const TEXT_ON_LIGHT: Color = [31, 31, 31, 1];

/** A layer's style begins with the colour that it has from the element. */
const TEXT_COLOR = /^color:([^;]*)/;
const CURRENT_COLOR = /currentcolor/i;

/** The scene with ink for what the file will lie on. For both schemes there are two: the light one, then the dark. */
export function onGrounds(scene: Scene, { background, bothSchemes }: Format, stated: StatedColors): Scene[] {
  if (alphaOf(background) === 1) return [{ ...scene, look: { ...scene.look, ground: background } }];
  return bothSchemes ? [WHITE, DARK_PAGE].map((page) => onPage(scene, over(background, page), stated)) : [scene];
}

function onPage(scene: Scene, ground: Color, stated: StatedColors): Scene {
  const { picture, look } = scene;
  // A colour that the look has though none was stated is the text's.
  const [pathColor, fillColor] = (['pathColor', 'fillColor'] as const).map(
    (name) =>
      look[name] && (!stated[name] || CURRENT_COLOR.test(stated[name]) ? legible(look[name], ground) : look[name]),
  );
  const liesOnPage = !picture.backdrop && !(picture.background && alphaOf(picture.background));
  return {
    ...scene,
    picture: liesOnPage ? withLegibleText(picture, ground) : picture,
    look: { ...look, ground, pathColor, fillColor },
  };
}

function legible(text: Color, ground: Color): Color {
  if (contrast(withAlpha(text, 1), ground) >= LEAST_CONTRAST) return text;
  return withAlpha(brightness(ground) < 0.5 ? TEXT_ON_DARK : TEXT_ON_LIGHT, alphaOf(text));
}

/** The picture with a `currentColor` that shows on `ground`. */
function withLegibleText(picture: Picture, ground: Color): Picture {
  const { tag, style, content } = picture.layers.artwork;
  const text = CURRENT_COLOR.test(tag + style + content) && parseColor(TEXT_COLOR.exec(style)?.[1] ?? '');
  if (!text) return picture;
  const wanted = legible(text, ground);
  if (wanted === text) return picture;

  const swap = (color: Color): Color =>
    sameColor(withAlpha(color, 1), withAlpha(text, 1)) ? withAlpha(wanted, alphaOf(color)) : color;
  const layers = Object.entries(picture.layers).map(([name, layer]: [string, Layer?]) => [
    name,
    layer && { ...layer, style: layer.style.replace(TEXT_COLOR, `color:${formatColor(wanted)}`) },
  ]);
  return {
    ...picture,
    outlines: picture.outlines.map((outline) => recolored(outline, swap)),
    layers: Object.fromEntries(layers) as Picture['layers'],
  };
}

function recolored(outline: Outline, swap: (color: Color) => Color): Outline {
  const { fill, stroke, route } = outline;
  const repaint = (paint: Paint): Paint => mapColors(paint, swap);
  return {
    ...outline,
    fill: fill && repaint(fill),
    stroke: stroke && { ...stroke, paint: repaint(stroke.paint) },
    route: route && {
      ...route,
      passages: route.passages?.map((passage) => ({
        ...passage,
        sides: [swap(passage.sides[0]), swap(passage.sides[1])],
      })),
    },
  };
}
