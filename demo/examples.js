import '../src/index.ts';
import '../src/elements/text/index.ts';

const create = (tag, properties, ...children) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
};

for (const template of document.querySelectorAll('template')) {
  const markup = template.innerHTML.trim().replaceAll('=""', '');
  const live = create('div', { className: 'live' });
  // Unlike innerHTML, a contextual fragment runs its scripts.
  const run = () => live.replaceChildren(document.createRange().createContextualFragment(markup));
  const again = create('button', { textContent: 'Again', ariaLabel: `${template.title} again`, onclick: run });
  const heading = create('div', { className: 'row' }, create('h2', { textContent: template.title }), again);
  template.replaceWith(
    create('section', { className: 'card example' }, heading, live, create('pre', { textContent: markup })),
  );
  run();
}
