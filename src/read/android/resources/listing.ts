const LINK = /<a\s[^>]*?href\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi;

/**
 * The names in a server's listing of a folder, which may be a page of links, JSON or lines of text.
 * A name has no path, so a listing cannot lead out of its folder.
 */
export function namesIn(listing: string): string[] {
  const names = entriesIn(listing.trim()).map((entry) =>
    entry
      .replace(/[/\\]+$/, '')
      .split(/[/\\]/)
      .at(-1)!,
  );
  return [...new Set(names)].filter((name) => name && name[0] !== '.');
}

function entriesIn(listing: string): string[] {
  if (listing[0] === '<')
    return Array.from(listing.matchAll(LINK), (match) => pathOf(match[1] ?? match[2] ?? match[3]));
  try {
    return namesInJson(JSON.parse(listing));
  } catch {
    return listing.split('\n').map((line) => line.trim());
  }
}

function namesInJson(data: unknown): string[] {
  if (typeof data === 'string') return [data];
  if (Array.isArray(data)) return data.flatMap(namesInJson);
  const { files, base, name } = (data ?? {}) as Record<string, unknown>;
  const inner = files ?? base ?? name;
  return inner === undefined ? [] : namesInJson(inner);
}

function pathOf(href: string): string {
  const unescaped = href.replace(/&#(x?)([\da-f]{1,4});/gi, (_, hex: string, digits: string) =>
    String.fromCharCode(parseInt(digits, hex ? 16 : 10)),
  );
  const [path] = unescaped.replaceAll('&amp;', '&').split(/[?#]/);
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
