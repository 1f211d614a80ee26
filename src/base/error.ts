export type PathViewErrorCode = 'network' | 'not-svg' | 'malformed' | 'limit' | 'plan';

/** Why a source or a piece of path data could not be used. The message names the source and the cause. */
export class PathViewError extends Error {
  override readonly name = 'PathViewError';
  readonly code: PathViewErrorCode;

  constructor(code: PathViewErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }

  /**
   * Each self-contained bundle has its own copy of this class.
   * @internal
   */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return (value as Error | null)?.name === 'PathViewError';
  }
}

/** What something that was thrown has to say. */
export function messageOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}
