/** A table's fields, each of 16 bits. One of 32 bits takes two. */
type Table = readonly number[];

const zeros = (count: number): number[] => Array<number>(count).fill(0);
const long = (value: number): number[] => [value >>> 16, value & 0xffff];
const tagged = (tag: string): number[] => [0, 2].map((i) => tag.charCodeAt(i) * 256 + tag.charCodeAt(i + 1));

const EM = 1000;

/** The least that a browser takes, in the order of the tags. Its `cmap`, of format 13, maps all of Unicode to glyph 1. */
const TABLES: Readonly<Record<string, Table>> = {
  'OS/2': [1, 0, 400, 5, ...zeros(39)],
  cmap: [0, 1, 3, 10, ...long(12), 13, 0, ...[28, 0, 1, 0, 0x10ffff, 1].flatMap(long)],
  glyf: zeros(2),
  head: [1, 0, ...zeros(4), ...long(0x5f0f3cf5), 0, EM, ...zeros(17)],
  hhea: [1, 0, EM, ...zeros(14), 2],
  hmtx: zeros(4),
  loca: zeros(3),
  maxp: [1, 0, 2, ...zeros(4), 1, ...zeros(8)],
  name: [0, 0, 6],
  post: [3, ...zeros(15)],
};

/** A TrueType font that has every character, each with no ink and no width. */
export function blankFont(): ArrayBuffer {
  const tables = Object.entries(TABLES);
  const start = 12 + 16 * tables.length;
  const directory = [1, 0, tables.length, 128, 3, 16 * tables.length - 128];
  const body: number[] = [];
  for (const [tag, table] of tables) {
    directory.push(...tagged(tag), ...[0, start + 2 * body.length, 2 * table.length].flatMap(long));
    body.push(...table, ...zeros(table.length % 2));
  }
  return Uint8Array.from([...directory, ...body].flatMap((field) => [field >> 8, field & 0xff])).buffer;
}
