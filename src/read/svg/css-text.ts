/** Splits CSS text at each separator that is outside all brackets and quotes. Empty parts are dropped. */
export function splitOutside(text: string, separator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/\\.|"[^"]*"|[\w-]+|[^]/g)) {
    if (token === '(' || token === '[') depth++;
    if (token === ')' || token === ']') depth--;
    if (!depth && token.length === 1 && separator.test(token)) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** Replaces each outermost call whose opening matches `opening`, a pattern that ends with the bracket. */
export function replaceCalls(text: string, opening: RegExp, replace: (name: string, inside: string) => string): string {
  const pattern = new RegExp(opening, 'gi');
  let result = '';
  let done = 0;
  for (let match; (match = pattern.exec(text)); pattern.lastIndex = done) {
    result += text.slice(done, match.index);
    let depth = 1;
    for (done = pattern.lastIndex; depth && done < text.length; done++) {
      if (text[done] === '(') depth++;
      if (text[done] === ')') depth--;
    }
    result += replace(match[0].slice(0, -1), text.slice(pattern.lastIndex, depth ? done : done - 1));
  }
  return result + text.slice(done);
}
