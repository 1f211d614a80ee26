import type { EncodedPacket, VideoCodec } from 'mediabunny';
import { BT709 } from './yuv.js';

/** In a VP9 key frame of profile 0, this byte begins with three bits for the matrix and one for full range. */
const VP9 = { profileBits: 0x30, colorByte: 4, limitedBt709: 0b0100_0000 };

/** Has a packet say what colours it holds, since not every encoder repeats what its frames said. */
export function tagColors(codec: VideoCodec, { type, data }: EncodedPacket, meta?: EncodedVideoChunkMetadata): void {
  if (meta?.decoderConfig) meta.decoderConfig.colorSpace = BT709;
  // Firefox leaves it open there, and ffmpeg believes that over the container.
  if (codec === 'vp9' && type === 'key' && !(data[0] & VP9.profileBits))
    data[VP9.colorByte] = (data[VP9.colorByte] & 0x0f) | VP9.limitedBt709;
}
