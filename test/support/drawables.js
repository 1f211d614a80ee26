import '../../src/elements/android/index.ts';
import { mockUrl, serve } from './mock.js';
import { mount, settle } from './sandbox.js';
import { rendering } from './view.js';

export const NAMESPACES =
  'xmlns:android="http://schemas.android.com/apk/res/android" xmlns:aapt="http://schemas.android.com/aapt"';

/** An element whose attributes are all Android's. */
export function xml(name, attributes = {}, ...children) {
  const stated = Object.entries(attributes).map(([key, value]) => ` android:${key}="${value}"`);
  return `<${name}${stated.join('')}>${children.join('')}</${name}>`;
}

export const file = (markup) => markup.replace(/^<[\w-]+/, `$& ${NAMESPACES}`);
export const inline = (name, content) => `<aapt:attr name="android:${name}">${content}</aapt:attr>`;

/** A vector of 100 by 100. */
export function vector(content, attributes) {
  const size = { width: '100dp', height: '100dp', viewportWidth: 100, viewportHeight: 100 };
  return file(xml('vector', { ...size, ...attributes }, content));
}

/** `targets` maps the names of parts to their animators. */
export function animated(base, targets) {
  const list = Object.entries(targets).map(([name, animator]) =>
    xml('target', { name }, inline('animation', animator)),
  );
  return file(xml('animated-vector', {}, inline('drawable', base), ...list));
}

/** A linear animator of one second. */
export function animator(attributes, ...children) {
  return xml(
    'objectAnimator',
    { duration: 1000, interpolator: '@android:interpolator/linear', ...attributes },
    ...children,
  );
}

/** Serves files by their paths in a new `res/` folder, and gives its URL. Other paths in it are empty files. */
export async function resFolder(files) {
  const res = mockUrl('res/');
  await Promise.all(Object.entries(files).map(([path, content]) => serve(content, { url: res + path })));
  return res;
}

export async function showDrawable(src, properties = {}) {
  const element = Object.assign(mount('<vector-drawable></vector-drawable>'), { src }, properties);
  await element.ready;
  await settle();
  return element;
}

export const pictureOf = (element) => element.shadowRoot.querySelector('svg');

/** The browser's rendering of what an element shows now, at 100 by 100, in the element's colour. */
export function shownPixels(element) {
  const copy = pictureOf(element).cloneNode(true);
  for (const name of ['width', 'height']) copy.removeAttribute(name);
  copy.setAttribute('color', getComputedStyle(element).color);
  return rendering(new XMLSerializer().serializeToString(copy));
}

/** Where the browser has put the element's first path, in CSS pixels from the element's corner. */
export function pathBox(element) {
  const own = element.getBoundingClientRect();
  const { x, y, width, height } = pictureOf(element).querySelector('g path').getBoundingClientRect();
  return { x: x - own.x, y: y - own.y, width, height };
}
