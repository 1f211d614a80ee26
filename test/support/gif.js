import omggif from 'omggif';

/** A GIF's frames, each with its `pixels` as a viewer shows them, and the time `from` which it does, in milliseconds. */
export async function gifFrames(blob) {
  const reader = new omggif.GifReader(new Uint8Array(await blob.arrayBuffer()));
  const { width, height } = reader;
  const screen = new Uint8ClampedArray(width * height * 4);
  let from = 0;
  return Array.from({ length: reader.numFrames() }, (_, i) => {
    const info = reader.frameInfo(i);
    reader.decodeAndBlitFrameRGBA(i, screen);
    const frame = { ...info, from, to: from + info.delay * 10, pixels: new ImageData(screen.slice(), width, height) };
    from = frame.to;
    for (let y = info.y; info.disposal === 2 && y < info.y + info.height; y++) {
      screen.fill(0, (y * width + info.x) * 4, (y * width + info.x + info.width) * 4);
    }
    return frame;
  });
}

export const shownAt = (frames, time) => frames.findLast(({ from }) => from <= time).pixels;
