/**
 * Wraps a user's function that is called again and again. If it throws, that is reported once, as the
 * platform reports an uncaught error, and `fallback` answers from then on.
 */
export function guard<Args extends unknown[], Result>(
  call: (...args: Args) => Result,
  fallback: (...args: Args) => Result,
): (...args: Args) => Result {
  let failed = false;
  return (...args) => {
    try {
      if (!failed) return call(...args);
    } catch (error) {
      failed = true;
      reportError(error);
    }
    return fallback(...args);
  };
}
