export type PathViewErrorCode = 'network' | 'not-svg' | 'malformed' | 'limit';

/** Why a source or a piece of path data could not be used. The message names the source and the cause. */
export class PathViewError extends Error {
  override readonly name = 'PathViewError';
  readonly code: PathViewErrorCode;

  constructor(code: PathViewErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
