import { PathViewError } from '../base/error.js';

export const LIMITS = {
  bytes: { most: 20 * 2 ** 20, description: '20 MB after unzipping and expanding entities' },
  files: { most: 100, description: '100 outside files' },
  depth: { most: 256, description: '256 levels of nesting' },
  elements: { most: 200_000, description: '200,000 elements after expanding references' },
  segments: { most: 5_000_000, description: '5 million segments' },
} as const;

/** @throws {PathViewError} if `amount` is past the limit. */
export function enforce(limit: keyof typeof LIMITS, amount: number): void {
  const { most, description } = LIMITS[limit];
  if (amount > most) throw new PathViewError('limit', `it is past the limit of ${description}`);
}
