/** WebDriver's codes for the named keys that tests press. */
const KEYS = { Tab: '\uE004' };
const CLICK = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));

/**
 * A launcher for the test runner that sends a WebDriver server one command at a time. WebKit's server never answers
 * a command that another overtakes, as the heartbeat of `@web/test-runner-webdriver` now and then does.
 */
export function webdriverLauncher(name, origin, capabilities) {
  const urls = new Map();
  let session;
  let last = Promise.resolve();

  async function request(method, path, body) {
    const response = await fetch(origin + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${name}: ${value.error}: ${value.message}`);
    return value;
  }

  function command(method, path, body) {
    const send = async () => {
      session ??= await request('POST', '/session', { capabilities: { alwaysMatch: capabilities } });
      return request(method, `/session/${session.sessionId}${path}`, body);
    };
    return (last = last.then(send, send));
  }

  const act = (type, actions) => command('POST', '/actions', { actions: [{ type, id: type, actions }] });
  const point = (x, y, ...then) => act('pointer', [{ type: 'pointerMove', duration: 0, x, y }, ...then]);
  const press = (key) => ['keyDown', 'keyUp'].map((type) => ({ type, value: KEYS[key] ?? key }));

  return {
    name,
    type: 'webdriver',
    isActive: (id) => urls.has(id),
    getBrowserUrl: (id) => urls.get(id),
    async startSession(id, url) {
      urls.set(id, url);
      await command('POST', '/url', { url });
    },
    async stopSession(id) {
      await command('POST', '/url', { url: 'about:blank' });
      urls.delete(id);
      return {};
    },
    startDebugSession: (id, url) => command('POST', '/url', { url }),
    sendMouseMove: (id, x, y) => point(x, y),
    sendMouseClick: (id, x, y) => point(x, y, ...CLICK),
    sendKeys: (id, keys) => act('key', keys.flatMap(press)),
    stop: async () => session && command('DELETE', ''),
  };
}
