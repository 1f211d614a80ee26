import { PathViewError } from '../error.js';

export const LIMITS = {
  bytes: [20 * 2 ** 20, '20 MB after unzipping and expanding entities'],
  depth: [256, '256 levels of nesting'],
  elements: [200_000, '200,000 elements after expanding references'],
  segments: [5_000_000, '5 million segments'],
} as const;

/** @throws {PathViewError} if `amount` is past the limit. */
export function enforce(limit: keyof typeof LIMITS, amount: number): void {
  const [most, description] = LIMITS[limit];
  if (amount > most) throw new PathViewError('limit', `it is past the limit of ${description}`);
}
