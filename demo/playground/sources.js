import { acceptFiles } from './files.js';

const GALLERY = {
  'lighthouse.svg': 'Lighthouse',
  'badge.svg': 'Compass rose',
  'hello.svg': 'Handwriting',
  'flask.svg': 'Flask',
};

/**
 * Wires up the gallery, the file picker, dropping and pasting. `choose` gets the element's property to set,
 * its value, and how the copied HTML is to name it.
 */
export function offerSources({ gallery, file, paste }, choose) {
  const press = (pressed) => {
    for (const button of gallery.children) button.setAttribute('aria-pressed', button === pressed);
  };
  const takeFile = (picked) => {
    press(null);
    choose('source', picked, { url: encodeURIComponent(picked.name) });
  };
  const takeMarkup = (markup) => {
    if (!markup.trim()) return;
    press(null);
    choose('source', markup, { markup });
  };

  for (const [name, alt] of Object.entries(GALLERY)) {
    const button = gallery.appendChild(document.createElement('button'));
    button.setAttribute('aria-label', alt);
    button.append(Object.assign(document.createElement('path-view'), { svg: `art/${name}`, percentage: 1, alt: '' }));
    button.addEventListener('click', () => {
      press(button);
      choose('svg', `art/${name}`, { url: name });
    });
  }

  acceptFiles(file, takeFile);
  paste.addEventListener('input', () => takeMarkup(paste.value));
  document.addEventListener('paste', ({ target, clipboardData }) => {
    if (target.matches?.('input[type=text], textarea')) return;
    if (clipboardData.files.length) takeFile(clipboardData.files[0]);
    else takeMarkup(clipboardData.getData('text'));
  });
  gallery.firstChild.click();
}
