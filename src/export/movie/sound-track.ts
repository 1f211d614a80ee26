import { EncodedAudioPacketSource, EncodedPacket, type Output } from 'mediabunny';
import type { Sound } from '../video/sound.js';

/** Gives a function that writes the sound up to a time in seconds, so that it lies beside its frames in the file. */
export function addSoundTrack(output: Output, { codec, config, packets }: Sound): (time: number) => Promise<void> {
  const source = new EncodedAudioPacketSource(codec);
  output.addAudioTrack(source);
  let next = 0;
  return async (time) => {
    for (; next < packets.length && packets[next].timestamp < time; next++) {
      const { data, timestamp, duration } = packets[next];
      await source.add(new EncodedPacket(data, 'key', timestamp, duration), { decoderConfig: config });
    }
  };
}
