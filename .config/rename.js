import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { minify } from 'terser';

/** Has Terser choose a built file's variable names again, which then gzip 2.5% smaller. It changes nothing else. */
export async function renameVariables(file) {
  const [code, content] = [file, `${file}.map`].map((path) => readFileSync(path, 'utf8'));
  const result = await minify(code, {
    module: true,
    compress: false,
    format: { comments: /@license|allFunctionsCalledOnLoad/ },
    sourceMap: { content, includeSources: true, url: `${basename(file)}.map` },
  });
  writeFileSync(file, result.code);
  writeFileSync(`${file}.map`, result.map);
}
