import { acceptFiles, acceptPicks } from './files.js';
import { FONTS, useFont } from './fonts.js';
import { PRESETS } from './presets.js';

const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

/**
 * Wires up the presets, the text field, the file picker, dropping and pasting. `choose` gets a source, and a preset's options.
 * A source has the element's `property` to set and its `value`, and for the copied HTML a `url`, `markup` or `text`.
 */
export function offerSources({ presets, wording, words, font, fontFile, writer, notes, file, paste }, choose) {
  const fonts = Object.keys(FONTS);
  let face = { family: fonts[0], file: FONTS[fonts[0]].file };
  const take = (source, pressed = null, options = undefined) => {
    for (const button of presets.children) button.setAttribute('aria-pressed', button === pressed);
    wording.hidden = source.text === undefined;
    choose(source, options);
  };
  const textSource = () => ({ property: 'textContent', value: words.value, text: words.value, face });
  const takeFile = (value) => take({ property: 'source', value, url: encodeURIComponent(value.name) });
  const takeMarkup = (markup) => markup.trim() && take({ property: 'source', value: markup, markup });

  for (const [name, { file: url, options }] of Object.entries(PRESETS)) {
    const button = presets.appendChild(create('button', { value: name }));
    const picture = url
      ? create('path-view', { svg: `art/${url}`, percentage: 1, alt: '' })
      : create('span', { textContent: 'Aa', ariaHidden: 'true' });
    button.append(picture, name);
    button.onclick = () => take(url ? { property: 'svg', value: `art/${url}`, url } : textSource(), button, options);
  }

  const takeFont = async (chosen) => {
    face = await useFont(chosen);
    if (!fonts.includes(chosen)) font.add(new Option(chosen.name, fonts.push(chosen) - 1, false, true));
    writer.style.fontFamily = `'${face.family}'`;
    choose(textSource());
  };
  const complain = ({ message }) => notes.replaceChildren(create('li', { textContent: message, className: 'error' }));
  font.append(...fonts.map((name, i) => new Option(name, i)));
  font.addEventListener('change', () => takeFont(fonts[font.value]));
  acceptPicks(fontFile, (picked) => takeFont(picked).catch(complain));

  acceptFiles(file, takeFile);
  words.addEventListener('input', () => choose(textSource()));
  paste.addEventListener('input', () => takeMarkup(paste.value));
  document.addEventListener('paste', ({ target, clipboardData }) => {
    if (target.matches?.('input[type=text], textarea')) return;
    if (clipboardData.files.length) takeFile(clipboardData.files[0]);
    else takeMarkup(clipboardData.getData('text'));
  });
  presets.firstChild.click();
}
