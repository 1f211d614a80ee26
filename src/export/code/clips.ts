import { byClip, isPlain, type Clip, type Figure } from '../../drawing/figure.js';
import { coveragePasses } from '../../paint/clipping.js';
import type { Brush } from './brush.js';

/** Writes each item inside its clip. Neighbours with the same clip are clipped together. */
export function writeClipped<Item extends { readonly clip: Clip | null }>(
  brush: Brush,
  items: readonly Item[],
  write: (item: Item) => void,
): void {
  for (const [clip, run] of byClip(items, (item) => item.clip)) within(brush, clip, () => run.forEach(write));
}

function within(brush: Brush, clip: Clip | null, write: () => void): void {
  if (!clip) return write();
  const { program } = brush;
  within(brush, clip.parent, () => {
    if (!isPlain(clip)) {
      return program.layer(1, 'source-over', () => {
        write();
        program.layer(1, 'destination-in', () => clip.figures.forEach((figure) => cover(brush, clip, figure)));
      });
    }
    const [figure] = clip.figures;
    const clipAndWrite = (): void => {
      brush.trace(figure);
      program.line(`ctx.clip(${figure.fillRule === 'evenodd' ? "'evenodd'" : ''});`);
      write();
    };
    within(brush, figure.clip, () => program.saved(clipAndWrite));
  });
}

function cover(brush: Brush, clip: Clip, figure: Figure): void {
  const plain = brush.withoutParameters();
  for (const stroking of [false, true]) {
    const paint = stroking ? figure.stroke?.paint : figure.fill;
    for (const [operation, coverage] of paint ? coveragePasses(clip, paint) : []) {
      const write = (): void =>
        within(plain, figure.clip, () =>
          stroking ? plain.stroke(figure, {}, coverage) : plain.fill(figure, coverage),
        );
      if (operation === 'source-over') write();
      else brush.program.layer(1, operation, write);
    }
  }
}
