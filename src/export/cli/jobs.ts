import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { valueOf, valuesOf, type Arguments } from './arguments.js';
import { identityOf, isFolder } from './disk.js';
import { UsageError } from './errors.js';
import { expand } from './wildcards.js';

/** One file to make. Paths are as the person would write them. */
export interface Job {
  readonly input: string;
  readonly output: string;
  /** For a drawable: further `res/` folders. */
  readonly res?: readonly string[];
}

const DRAWABLE = /\.xml$/i;
const USABLE = /^[^.].*\.(svgz?|xml)$/is;
const ROOT = /^\s*(?:(?:<\?[^>]*>|<!--(?:(?!-->).)*-->)\s*)*<([\w.-]+)[\s/>]/s;
const DRAWN_ROOTS = ['vector', 'animated-vector', 'svg'];

/** @throws {UsageError} unless each input has an output of its own, which is no input. */
export function jobsOf(args: Arguments, extension: string, warn: (message: string) => void): Job[] {
  const [output, folder, template] = ['output', 'out-dir', 'template'].map((name) => valueOf(args, name));
  const res = valuesOf(args, 'res');
  const named = args.inputs.flatMap(expand).flatMap((path) => filesAt(path, warn));
  const inputs = [...new Map(named.map((path) => [resolve(path), path])).values()];
  if (output !== undefined && folder !== undefined) throw new UsageError('Give -o or --out-dir, not both');
  if (output !== undefined && inputs.length > 1) {
    throw new UsageError(`-o names one file, but there are ${inputs.length} inputs. Use --format and --out-dir`);
  }
  if (output !== undefined && (!output || isFolder(output))) {
    throw new UsageError(`-o must name a file, not "${output}". For a folder, use --out-dir`);
  }
  const missing = res.find((path) => !isFolder(path));
  if (missing !== undefined) throw new UsageError(`--res must name a folder, not "${missing}"`);

  const jobs = inputs.map((input) => ({
    input,
    output: output ?? join(folder ?? dirname(input), `${parse(input).name}.${extension}`),
    res: DRAWABLE.test(input) ? res : undefined,
  }));
  refuseClashes(jobs, template === undefined ? inputs : [...inputs, template]);
  return jobs;
}

/** A folder stands for the files directly in it. An app's has shapes and selectors among its vectors. */
function filesAt(path: string, warn: (message: string) => void): string[] {
  if (!isFolder(path)) return [path];
  const names = readdirSync(path).filter((name) => USABLE.test(name) && !isFolder(join(path, name)));
  if (!names.length) throw new UsageError(`The folder ${path} has no .svg, .svgz or .xml file directly in it`);
  const files = names
    .sort()
    .map((name) => join(path, name))
    .filter((file) => {
      const root = DRAWABLE.test(file) && rootOf(file);
      if (!root || DRAWN_ROOTS.includes(root)) return true;
      warn(`${file}: warning: skipped, since a <${root}> is no vector`);
      return false;
    });
  if (!files.length) throw new UsageError(`The folder ${path} has no SVG file and no vector directly in it`);
  return files;
}

/** The name of an XML file's root, if that is plain to see. Any fault of the file is for its job to report. */
function rootOf(file: string): string | undefined {
  try {
    return ROOT.exec(readFileSync(file, 'utf8'))?.[1];
  } catch {
    return undefined;
  }
}

function refuseClashes(jobs: readonly Job[], inputs: readonly string[]): void {
  const read = new Map(inputs.map((input) => [identityOf(input), input]));
  const written = new Map<string, string>();
  for (const { input, output } of jobs) {
    const identity = identityOf(output);
    if (read.has(identity)) {
      throw new UsageError(`That would overwrite the input ${read.get(identity)}. Choose another -o or --out-dir`);
    }
    if (written.has(identity)) throw new UsageError(`${written.get(identity)} and ${input} would both be ${output}`);
    written.set(identity, input);
  }
}
