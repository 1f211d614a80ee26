import { FORMATS } from './page/protocol.js';

export interface Flag {
  readonly name: string;
  readonly short?: string;
  /** What it takes, as the help shows it. A switch takes nothing. One with `=` takes pairs. */
  readonly value?: string;
  readonly about: string;
  /** Whether it is an attribute of the element. */
  readonly setting?: boolean;
}

const setting = (name: string, value: string | undefined, about: string): Flag => ({
  name,
  value,
  about,
  setting: true,
});

/** All flags, under the headings of the help. `uses.ts` says where each has an effect. */
export const FLAG_GROUPS: Readonly<Record<string, readonly Flag[]>> = {
  Output: [
    { name: 'output', short: 'o', value: 'FILE', about: 'The file to write. Its extension gives the format' },
    { name: 'out-dir', value: 'FOLDER', about: "Where to write, under the inputs' names" },
    { name: 'format', value: 'NAME', about: FORMATS.join(', ') },
    { name: 'width', value: 'PIXELS', about: "By default the file's own, or by its ratio. A film's is 1920" },
    { name: 'height', value: 'PIXELS', about: "The same. A film's is 1080" },
    { name: 'padding', value: 'PIXELS', about: 'A margin, also as 5%. A film has 5%' },
    {
      name: 'background',
      value: 'COLOUR',
      about: 'Or transparent. None for png and svg, or else white or dark by --color-scheme',
    },
    {
      name: 'color-scheme',
      value: 'NAME',
      about: 'light or dark, for a file that follows its page. An svg takes auto',
    },
    { name: 'fps', value: 'NUMBER', about: 'Frames a second: 30, or 25 for a GIF and 60 for Lottie' },
    { name: 'hold', value: 'TIME', about: 'How long the last frame stays: 1s' },
    { name: 'poster', value: 'FRAME', about: 'last puts the finished picture in the first frame' },
    { name: 'loop', value: 'COUNT', about: 'How often a GIF plays: infinite' },
    { name: 'percentage', value: '0..1', about: 'The frame that a png shows: 1' },
    { name: 'type', value: 'TYPE', about: 'image/jpeg or image/webp, in place of png' },
  ],
  Film: [
    setting('preset', 'NAME', 'sketch, whiteboard, diagram or neon: other defaults for the flags below'),
    { name: 'audio', value: 'FILE', about: 'MP3, WAV, M4A or Ogg. It sets the pace, unless a flag does' },
    { name: 'transition', value: 'NAME', about: 'Between scenes: erase, fade, slide or cut' },
    setting('camera', 'NAME', 'fixed, or follow the step being drawn'),
    setting('camera-zoom', 'NUMBER', 'How close it may go: 3'),
    setting('pen', 'NAME', 'hand, pencil, marker, none, or an image file'),
    setting('pen-tip', "'X Y'", 'Where that image touches the paper, in shares of its size: 0 0'),
    setting('pen-size', 'SHARE', "Its longer side, as a share of the picture's"),
    setting('pen-skin', 'COLOUR', 'The colour of the hand'),
  ],
  Timing: [
    setting('plan', 'FILE', 'What is drawn when. A scene takes the NAME.plan.json beside it'),
    setting('duration', 'TIME', 'For the outlines, as 1500, 1500ms or 1.5s: 1.5s'),
    setting('speed', 'NUMBER', 'In place of --duration. At 1 the pen is a brisk hand'),
    setting('delay', 'TIME', 'The wait before they start'),
    setting('easing', 'EASING', "One of CSS or of Android's: linear"),
    setting('sequence', 'NAME', 'together, one-by-one, stagger or natural'),
    setting('step', 'COUNT', 'How many steps a png shows, in place of --percentage'),
    setting('order', 'NAME', 'document or reading'),
    setting('fill-duration', 'TIME', 'For the colours: 300ms'),
    setting('fill-easing', 'EASING', 'As --easing, for the colours'),
    setting('iterations', 'COUNT', 'A number, or infinite for a seamless loop'),
    setting('iteration-delay', 'TIME', 'The pause between iterations'),
    setting('direction', 'NAME', 'normal, reverse or alternate'),
    setting('trail', '0..1', 'Erases the line this far behind the pen'),
    setting('motion', 'NAME', 'always plays an svg even under reduced motion'),
  ],
  Look: [
    setting('trace', 'NAME', 'edges, geometry or handwriting'),
    setting('brush', 'NAME', 'plain, ink, pencil, marker or neon'),
    setting('path-color', 'COLOUR', 'One colour for all outlines'),
    setting('path-width', 'PIXELS', 'One width for all outlines'),
    setting('natural-colors', undefined, 'Keeps their own colours in spite of --path-color'),
    setting('trim-start', '0..1', 'Erases the outlines up to this point'),
    setting('artwork', 'WHEN', 'after, each, under or none'),
    setting('keep-outline', undefined, 'Keeps the outlines beneath the artwork'),
    setting('fill-effect', 'NAME', 'fade, scribble, plain, spikes, rounded, waves, squares or bites'),
    setting('fill-color', 'COLOUR', 'Fills with one colour'),
    setting('fill-percentage', '0..1', 'The level at which the fill stops'),
  ],
  Input: [
    setting('view-box', "'X Y W H'", 'The part of the file to show'),
    setting('preserve-aspect-ratio', 'FIT', 'How it fits the size, as in SVG'),
    setting('dpi', 'NUMBER', 'For units such as cm and pt: 96'),
    setting('resources', 'same-origin', 'Embeds the images, fonts and files that it names'),
    setting('alt', 'TEXT', 'The title of an svg'),
    { name: 'colors', value: 'OLD=NEW', about: 'Replaces a colour. Repeat it for more' },
    { name: 'texts', value: 'OLD=NEW', about: 'Replaces a text. Repeat it for more' },
  ],
  Words: [
    { name: 'write', value: 'WORDS', about: 'Handwrites them, as an input. \\n breaks the line' },
    { name: 'font-file', value: 'FILE', about: 'Their font: a woff2, woff, ttf or otf file' },
    { name: 'font-family', value: 'NAME', about: 'Or a font of this machine' },
  ],
  'Canvas code': [
    { name: 'color', value: 'COLOUR=NAME', about: 'Makes a colour a parameter. Repeat it for more' },
    { name: 'text', value: 'TEXT=NAME', about: 'Makes a text a parameter. Repeat it for more' },
    { name: 'font', value: 'NAME', about: 'Makes the font family a parameter' },
    { name: 'template', value: 'FILE', about: 'The text to put the code in' },
  ],
  'Android drawables': [
    { name: 'res', value: 'FOLDER', about: 'The res/ of another module. Repeat it for more' },
    { name: 'theme', value: 'NAME=VALUE', about: 'The value of ?attr/NAME. Repeat it for more' },
    { name: 'tint', value: 'COLOUR', about: "Takes the place of the file's tint" },
  ],
  Other: [
    { name: 'no-sandbox', about: 'Runs the browser without its sandbox, where that cannot start' },
    { name: 'help', short: 'h', about: 'Shows this' },
    { name: 'version', about: 'Shows the version' },
  ],
};

export const FLAGS: readonly Flag[] = Object.values(FLAG_GROUPS).flat();
