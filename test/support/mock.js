/** The browser's side of `mock-server.js`. */

export function mockUrl(name = 'file.svg') {
  return `/mock/${crypto.randomUUID()}/${name}`;
}

/** Makes a URL answer with `content`, a string or bytes, and returns that URL. */
export async function serve(content, { url = mockUrl(), ...answer } = {}) {
  const bytes = new Uint8Array(await new Blob([content]).arrayBuffer());
  const body = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  await fetch(url, { method: 'PUT', body: JSON.stringify({ body, ...answer }) });
  return url;
}

export async function requestCount(url) {
  return Number(await (await fetch(`${url}?requests`)).text());
}
