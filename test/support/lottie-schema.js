import { readFileSync } from 'node:fs';
import { get_schema_path, LottieValidator } from '@lottie-animation-community/lottie-specs/src/validator-node.js';
import { Ajv2020 } from 'ajv/dist/2020.js';

const validator = new LottieValidator(Ajv2020, JSON.parse(readFileSync(get_schema_path(), 'utf8')));

/** What the official validator holds against a file. */
export function schemaErrors(json) {
  return validator.validate(JSON.parse(json), false).map(({ path, message }) => `${path}: ${message}`);
}
