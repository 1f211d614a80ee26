import { unzip, type Download } from './bytes.js';

/** The text of an XML file, in whichever encoding it was saved. */
export async function decode({ bytes: raw, charset }: Download): Promise<string> {
  const bytes = await unzip(raw);
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder('utf-16be').decode(bytes);
  if (first === 0xef && second === 0xbb) return new TextDecoder().decode(bytes);

  const legacy = new TextDecoder('windows-1252');
  const declared = /<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(legacy.decode(bytes.subarray(0, 1024)))?.[1];
  // Bytes that are valid UTF-8 almost never mean anything else, whatever an outdated label says.
  // The exception is ISO 2022, which is all ASCII.
  const labels = /2022/.test(declared ?? '') ? [declared] : ['utf-8', declared, charset];
  for (const label of labels) {
    try {
      if (label && !/^(utf-?16|ucs|unicode)/i.test(label)) return new TextDecoder(label, { fatal: true }).decode(bytes);
    } catch {
      // The label is unknown, or the bytes do not fit it.
    }
  }
  // A legacy encoding hardly ever forms a UTF-8 character by chance, so a file that has one is UTF-8 with a stray byte.
  const lenient = new TextDecoder().decode(bytes);
  return /[\x80-\ufffc]/.test(lenient) ? lenient : legacy.decode(bytes);
}
