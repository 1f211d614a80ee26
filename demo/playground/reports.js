const LOGGED = ['load', 'error', 'start', 'iteration', 'end', 'cancel', 'statechange'];
const MAX_LOGGED = 50;

const item = (textContent, className = '') => Object.assign(document.createElement('li'), { textContent, className });

export function logEvents(stage, list) {
  for (const type of LOGGED) {
    stage.addEventListener(type, ({ timeStamp }) => {
      list.prepend(
        item(`${(timeStamp / 1000).toFixed(2)} s  ${type}${type === 'statechange' ? `: ${stage.view.state}` : ''}`),
      );
      list.children[MAX_LOGGED]?.remove();
    });
  }
}

/** Lists `complaints` about the options, and what the element has to say of its source. */
export async function showNotes(view, list, complaints) {
  const { ready } = view;
  const notes = await ready.then(
    ({ warnings, shapes }) =>
      warnings.length
        ? warnings.map(({ code, message }) => item(`${code}: ${message}`))
        : [item(`Shapes traced: ${shapes.length}. There are no warnings.`, 'quiet')],
    ({ code, message }) => [item(`${code}: ${message}`, 'error')],
  );
  if (ready === view.ready && !view.hidden)
    list.replaceChildren(...complaints.map((text) => item(text, 'error')), ...notes);
}

/** What the element says on the console of an attribute's value. It says so only once, so a new one is asked. */
export function complaintsAbout(name, value) {
  const complaints = [];
  const { warn } = console;
  console.warn = (message) => complaints.push(message);
  try {
    document.createElement('path-view').setAttribute(name, value);
  } finally {
    console.warn = warn;
  }
  return complaints;
}
