import { batchesOf } from '../../../base/batches.js';
import { formatTree, svgTree, type SvgTree } from '../../../base/xml/markup.js';
import type { Movement } from '../../video/film.js';

/**
 * SVG that shows one picture after another by CSS alone, each from its time on. The last stays, unless the movement is
 * endless. Under reduced motion only the last shows.
 */
export function flipBook(
  { length, endless }: Movement,
  times: readonly number[],
  contentAt: (time: number) => SvgTree[],
): SvgTree[] {
  const frames = times.map((time) => ({ time, content: contentAt(time) }));
  const pages = batchesOf(frames, ({ content }) => content.map(formatTree).join('')).map(([, [first]]) => first);
  const percent = (time: number): string => `${+((100 * time) / length).toFixed(4)}%`;

  const rules = pages.map(({ time }, i) => {
    const steps = [
      ...(i ? ['0%{visibility:hidden}'] : []),
      `${percent(time)}{visibility:visible}`,
      ...(i + 1 < pages.length ? [`${percent(pages[i + 1].time)}{visibility:hidden}`] : []),
    ];
    const animation = `page${i} ${length}ms step-end${endless ? ' infinite' : ''}`;
    return `@keyframes page${i}{${steps.join('')}}.page${i}{animation:${animation}}`;
  });
  const css = `@media (prefers-reduced-motion:no-preference){\n${rules.join('\n')}\n}`;
  const groups = pages.map(({ content }, i) => {
    const attributes = { class: `page${i}`, visibility: i + 1 < pages.length ? 'hidden' : undefined };
    return svgTree(
      'g',
      attributes,
      content.map((tree) => withOwnIds(tree, `page${i}-`)),
    );
  });
  return [{ ...svgTree('style'), text: css }, ...groups];
}

function withOwnIds(tree: SvgTree, prefix: string): SvgTree {
  const attributes = Object.entries(tree.attributes).map(([name, value]): [string, typeof value] => {
    if (typeof value !== 'string') return [name, value];
    return [name, name === 'id' ? prefix + value : value.replace('url(#', `$&${prefix}`)];
  });
  const children = tree.children.map((child) => withOwnIds(child, prefix));
  return { ...tree, attributes: Object.fromEntries(attributes), children };
}
