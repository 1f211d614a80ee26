import { fontRule } from './fonts.js';

const inHtml = (text) => text.replace(/[&"<>]/g, (char) => `&#${char.charCodeAt(0)};`);

/** Without any `<`, a value cannot end the script that it stands in. */
const inScript = (value) => JSON.stringify(value).replaceAll('<', '\\x3c');

/** The HTML that shows `source`, which has a `url`, `markup` or `text`, with these options. */
export function snippet(source, { attributes, properties }) {
  const stated = (entries) => Object.entries(entries).filter(([, value]) => value !== null && value !== undefined);
  const tag = stated({ svg: source.url, autoplay: '', ...attributes })
    .map(([name, value]) => (value ? ` ${name}="${inHtml(value)}"` : ` ${name}`))
    .join('');
  if (source.text !== undefined) {
    const { family, file } = source.face;
    const element = `<path-text${tag} style="font-family: '${family}'">${inHtml(source.text)}</path-text>`;
    return `<script type="module" src="text.min.js"></script>\n<style>${fontRule(family, encodeURIComponent(file))}</style>\n${element}`;
  }
  const assignments = stated({ ...properties, source: source.markup }).map(
    ([name, value]) => `  view.${name} = ${inScript(value)};`,
  );
  const script = [
    '<script type="module">',
    "  const view = document.querySelector('path-view');",
    ...assignments,
    '</script>',
  ];
  return [
    '<script type="module" src="path-view.min.js"></script>',
    `<path-view${tag}></path-view>`,
    ...(assignments.length ? script : []),
  ].join('\n');
}
