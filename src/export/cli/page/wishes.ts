import { parseColor } from '../../../drawing/color.js';
import type { DrawableTheme } from '../../../read/android/theme/theme.js';
import { readBackground } from '../../shooter.js';
import { Parameters } from '../../code/parameters.js';
import { readTemplate } from '../../code/template.js';
import type { BlobOptions, CanvasCodeOptions, VideoOptions } from '../../index.js';
import type { SizeOptions } from '../../size.js';
import { readVideoOptions, VIDEO_FORMATS } from '../../video/options.js';
import type { Font } from './font.js';
import type { Order } from './protocol.js';
import * as formats from '../../../elements/host/formats.js';

/** An order, in the terms of the element and the exports. */
export interface Wishes extends Pick<Order, 'format' | 'settings'> {
  readonly scheme: 'light' | 'dark';
  readonly replacements: Pick<HTMLElementTagNameMap['path-view'], 'colors' | 'texts'>;
  readonly size: SizeOptions;
  readonly still: BlobOptions & { readonly percentage: number; readonly type: string };
  readonly video: VideoOptions;
  readonly code: CanvasCodeOptions;
  readonly font: Font;
  readonly theme?: DrawableTheme;
  readonly tint?: string;
}

const PIXELS = formats.quantity('a number of pixels from 1 up', (n) => n >= 1 && n < Infinity, { px: 1 });
const RATE = formats.quantity('a number above 0', (n) => n > 0);
const SCHEME = formats.keyword(['light', 'dark']);
const IMAGE_TYPE = formats.keyword(['image/png', 'image/jpeg', 'image/webp']);
const DARK_PAGE = '#121212';

/** @throws if a value is bad, whatever file it is used on. */
export function readWishes(
  { format, settings, options, pairs }: Order,
  font: Font,
  onProgress?: VideoOptions['onProgress'],
): Wishes {
  const read = <Value>(name: string, { accepts, read: parse }: formats.Format<Value>): Value | undefined => {
    const text = options[name];
    const value = text === undefined ? undefined : parse(text);
    if (text !== undefined && value === undefined)
      throw new RangeError(`--${name} cannot be "${text}". Use ${accepts}.`);
    return value;
  };
  const size = { width: read('width', PIXELS), height: read('height', PIXELS) };
  const background = read('background', formats.COLOR);
  const scheme = read('color-scheme', SCHEME) ?? 'light';
  const type = read('type', IMAGE_TYPE) ?? 'image/png';
  const opaque = background ?? (scheme === 'dark' ? DARK_PAGE : undefined);
  const wishes: Wishes = {
    format,
    settings,
    scheme,
    replacements: { colors: pairs.colors, texts: pairs.texts },
    size,
    still: {
      ...size,
      background: type === 'image/jpeg' ? opaque : background,
      percentage: read('percentage', formats.FRACTION) ?? 1,
      type,
    },
    video: {
      ...size,
      background: opaque,
      format: VIDEO_FORMATS.find((each) => each === format),
      fps: read('fps', RATE),
      hold: read('hold', formats.TIME),
      onProgress,
    },
    code: { colors: pairs.color, texts: pairs.text, font: options.font, template: options.template },
    font,
    theme: pairs.theme,
    tint: read('tint', formats.COLOR),
  };
  rehearse(wishes);
  return wishes;
}

/** Has each export check its options, as it will for every file. */
function rehearse({ format, still, video, code, replacements }: Wishes): void {
  if (video.format || format === 'svg') readVideoOptions(video);
  if (still.background) readBackground(still.background);
  if (code.template !== undefined) readTemplate(code.template);
  new Parameters(code.colors ?? {}, code.texts ?? {}, code.font);
  for (const [from, to] of Object.entries(replacements.colors ?? {})) {
    if (!parseColor(from) || !formats.COLOR.read(to))
      throw new RangeError(`--colors takes two colours, not "${from}=${to}"`);
  }
}
