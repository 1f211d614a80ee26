/** A promise with its controls. Its rejection is never reported as unhandled. */
export class Deferred<Value> {
  readonly promise: Promise<Value>;
  settled = false;
  #resolve!: (value: Value) => void;
  #reject!: (reason: Error) => void;

  constructor() {
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    this.promise.catch(() => {});
  }

  resolve(value: Value): void {
    this.settled = true;
    this.#resolve(value);
  }

  reject(reason: Error): void {
    this.settled = true;
    this.#reject(reason);
  }
}
