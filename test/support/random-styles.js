/** Random SVG documents with random style sheets, for fast-check. */
import fc from 'fast-check';
import { ENGINE } from './engine.js';

const any = (...values) => fc.constantFrom(...values);
const joined = (arbitrary, maxLength, between) =>
  fc.array(arbitrary, { minLength: 1, maxLength }).map((parts) => parts.join(between));
const text = (template, ...holes) => fc.tuple(...holes).map((values) => String.raw(template, ...values));
const words = (list) => any(...list.split(' '));

const color = words('red green blue orange teal #123 currentColor light-dark(navy,pink)');
const keyword = words('inherit initial unset revert revert-layer');
const variable = words('var(--a) var(--b) var(--a,olive) var(--b,var(--a,gray)) var(--typed) var(--local)');
const often = (arbitrary) => ({ arbitrary, weight: 3 });

const declaration = text`${fc.oneof(
  often(text`${words('fill stroke')}:${fc.oneof(often(color), keyword, variable, any('none'))}`),
  text`color:${fc.oneof(words('red green blue'), keyword)}`,
  text`stroke-width:${fc.oneof(often(words('2 3px 0.5em calc(1px*4) 6pt var(--w,7px)')), keyword)}`,
  text`font-size:${words('10px 2em 150% inherit')}`,
  text`visibility:${fc.oneof(words('hidden visible'), keyword)}`,
  text`transform:${words('none scale(2) translate(3px,10%) rotate(30deg) translateX(1em) initial unset revert-layer')}`,
  any('translate:4px 5px', 'scale:3 2', 'rotate:10deg', 'transform-origin:10px 50%'),
  text`${words('--a --b --typed --local')}:${fc.oneof(often(words('red green blue')), words('inherit initial unset revert-layer'))}`,
  any('--w:9px', '--b:var(--a)', '--typed:4px'),
)}${any('', '', '', '!important')};`;

const compound = fc.oneof(
  often(words('path g * .p .q #e1 #e2 #e3 path.p g.q s|path [data-k="1"] [data-k] :root :first-child')),
  any(':not(.p)', ':is(#e1,.q)', ':where(g,.p)', ':nth-child(2 of .p,#e2)', ':nth-child(odd)', 'g:has(>.q)', '.p.p'),
);
const selector = fc.oneof(often(compound), text`${compound}${any(' ', ' ', '>', '+', '~')}${compound}`);
const selectors = joined(selector, 2, ',');
const declarations = joined(declaration, 3, '');

const { rules } = fc.letrec((tie) => ({
  body: fc.oneof(
    { maxDepth: 2 },
    often(declarations),
    text`${declarations}${fc.oneof(text`& ${compound}`, text`&.p`, text`g>&`, any('@media screen', '@layer b'))}{${tie('body')}}${declarations}`,
  ),
  styled: text`${selectors}{${tie('body')}}`,
  rule: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: tie('styled'), weight: 4 },
    text`@layer ${any('a', 'b', 'a.b', '')}{${tie('rules')}}`,
    // No scope lies in another, where the engines disagree among themselves.
    text`@scope (${compound})${any('', ' to (.q)', ' to (g>path)')}{:scope{${declarations}}${joined(tie('styled'), 3, '')}}`,
    text`${any('@media screen', '@media print', '@supports (fill:red)', '@supports (no:no)')}{${tie('rules')}}`,
  ),
  rules: joined(tie('rule'), 4, '\n'),
}));

const attributes = fc
  .tuple(
    any('', 'class="p"', 'class="q"', 'class="p q"'),
    any('', '', 'data-k="1"', 'data-k="2"'),
    any(
      '',
      '',
      'fill="purple"',
      'stroke="lime"',
      'stroke-width="5"',
      'visibility="hidden"',
      // WebKit alone keeps the attribute under a rule that comes to `none`.
      ENGINE === 'webkit' ? '' : 'transform="translate(7 8)"',
    ),
    fc.oneof(often(any('')), text`style="${declarations}"`),
  )
  .map((parts) => parts.join(' '));

const { elements } = fc.letrec((tie) => ({
  element: fc.oneof(
    { maxDepth: 3 },
    text`<path ID d="M0 0L9 9" ${attributes}/>`,
    text`<g ID ${attributes}>${tie('elements')}</g>`,
  ),
  elements: joined(tie('element'), 3, ''),
}));

const PREAMBLE = `@namespace s url(http://www.w3.org/2000/svg);
@property --typed{syntax:"<color>";inherits:true;initial-value:maroon}
@property --local{syntax:"<color>";inherits:false;initial-value:aqua}`;

export const styledDocument = fc.tuple(any('', '@layer b,a;'), rules, elements).map(([order, sheet, content]) => {
  let count = 0;
  const named = content.replaceAll('ID', () => `id="e${++count}"`);
  const root = 'xmlns="http://www.w3.org/2000/svg" width="100" height="100"';
  return `<svg ${root}><style><![CDATA[${PREAMBLE}${order}\n${sheet}]]></style>${named}</svg>`;
});
