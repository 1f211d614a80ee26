import type { Context } from '../../base/canvas.js';
import type { Color } from '../../drawing/color.js';
import type { Progress } from '../../time/run-spec.js';
import { canvasFilter } from '../canvas-filter.js';
import { innerSize, type PaddedSize } from '../padding.js';
import { Shooter } from '../shooter.js';
import type { Subject } from '../subject.js';

/** One element in the frame of a video. It holds canvases only from a shot until `release`. */
export class Take {
  readonly subject: Subject;
  readonly #createShooter: () => Shooter;
  #shooter?: Shooter;

  /** @throws {DOMException} if a video of that size cannot show it. */
  constructor(subject: Subject, size: PaddedSize, background: Color) {
    const filter = canvasFilter(subject, innerSize(size), 'A video');
    this.subject = subject;
    this.#createShooter = () => new Shooter(subject.scene, size, background, filter);
  }

  shoot(progress: Progress, target: Context): Promise<void> {
    return (this.#shooter ??= this.#createShooter()).shoot(progress, target);
  }

  release(): void {
    this.#shooter?.dispose();
    this.#shooter = undefined;
  }
}
