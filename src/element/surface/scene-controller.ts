import type { ReactiveController } from '@lit/reactive-element';
import type { Picture } from '../../drawing/picture.js';
import { clipBelow, EDGE_STYLES, guardEdge } from '../../render/fill-edges.js';
import type { ArtworkMode, Look } from '../../render/painter.js';
import type { Scene } from '../../scene/scene.js';
import { createSchedule, type Schedule } from '../../timeline/schedule.js';
import type { PathViewSettings } from '../settings.js';
import type { ThemeController } from '../source/theme-controller.js';

/** Works out a result again only when one of its inputs is no longer the same object. */
function lastResult<Inputs extends unknown[], Result>(
  compute: (...inputs: Inputs) => Result,
): (...inputs: Inputs) => Result {
  let last: [Inputs, Result] | undefined;
  return (...inputs) => {
    if (!last?.[0].every((input, i) => input === inputs[i])) last = [inputs, compute(...inputs)];
    return last[1];
  };
}

/** Turns the element's settings into a scene. Parts that have not changed keep their identity. */
export class SceneController implements ReactiveController {
  readonly #host: PathViewSettings;
  readonly #theme: ThemeController;
  readonly #schedule = lastResult(createSchedule);
  readonly #edge = lastResult(guardEdge);
  #look?: Look;
  /** The picture for which the look is up to date. Reading the theme is too dear to do on each frame. */
  #lookIsFor?: Picture;

  constructor(host: PathViewSettings, theme: ThemeController) {
    this.#host = host;
    this.#theme = theme;
    host.addController(this);
  }

  hostUpdate(): void {
    this.#lookIsFor = undefined;
  }

  /** Paths from code have no artwork but what `fill-color` gives them. */
  artworkMode(picture: Picture | null): ArtworkMode {
    return picture?.fromCode && !this.#host.fillColor ? 'none' : this.#host.artwork;
  }

  schedule(picture: Picture): Schedule {
    return this.#schedule(picture.outlines, this.#host.sequence, this.#host.timing);
  }

  scene(picture: Picture, fillPercentage: number): Scene {
    const { fillEffect, trimStart } = this.#host;
    const edge =
      typeof fillEffect === 'function'
        ? this.#edge(fillEffect)
        : fillEffect === 'fade'
          ? undefined
          : clipBelow.bind(null, EDGE_STYLES[fillEffect]);
    return {
      picture,
      look: this.#currentLook(picture),
      schedule: this.schedule(picture),
      trimStart,
      fillPercentage,
      edge,
    };
  }

  #currentLook(picture: Picture): Look {
    if (this.#look && this.#lookIsFor === picture && !this.#host.isUpdatePending) return this.#look;
    const { naturalColors, pathWidth, keepOutline, fillColor } = this.#host;
    const pathColor = (!naturalColors && this.#host.pathColor) || (picture.fromCode && 'currentcolor');
    const look = {
      pathColor: pathColor ? this.#theme.color('path', pathColor) : undefined,
      fillColor: fillColor ? this.#theme.color('fill', fillColor) : undefined,
      artwork: this.artworkMode(picture),
      pathWidth,
      keepOutline,
    };
    this.#lookIsFor = picture;
    return this.#look && JSON.stringify(look) === JSON.stringify(this.#look) ? this.#look : (this.#look = look);
  }
}
