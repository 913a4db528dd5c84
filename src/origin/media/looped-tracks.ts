import { AUDIO, AUDIO_TRACKS, FRAME_RATE, RUNGS, type AudioName, type RungName } from './ladder';
import { loadLoop, type Loop } from './loops';
import type { AudioTrack, VideoTrack } from './track';

const VIDEO_TIMESCALE = 90_000;
const FRAME_DURATION = VIDEO_TIMESCALE / FRAME_RATE;
const FILLER_NAL_TYPE = 12;
const SMALLEST_FILLER = 6;

export function videoTrack(id: RungName, delay: number): VideoTrack {
  const { width, height, bitrate } = RUNGS[id];
  const look = { name: 'video', id, rung: id, width, height, bitrate, delay };
  return loopedVideo(loadLoop(`${id}.mp4`), look);
}

export function audioTrack(id: AudioName): AudioTrack {
  return loopedAudio(loadLoop(`${id}.m4a`), { ...AUDIO_TRACKS[id], id });
}

export function loopedVideo(
  loop: Loop,
  look: Omit<VideoTrack, 'type' | 'avcConfig' | 'codec' | 'timescale' | 'timeAt' | 'samples'>,
): VideoTrack {
  const { bitrate, delay } = look;
  return {
    ...look,
    type: 'video',
    avcConfig: loop.config,
    codec: `avc1.${loop.config.toString('hex', 1, 4)}`,
    timescale: VIDEO_TIMESCALE,
    timeAt: (second) => Math.round((second + delay) * VIDEO_TIMESCALE),
    samples({ start, end }) {
      const frames = framesBetween(loop, start * FRAME_RATE, end * FRAME_RATE);
      const shortfall = (bitrate / 8) * (end - start) - sizeOf(frames);
      const padding = filler(Math.floor(shortfall / frames.length));
      return frames.map(({ data, reorder, isSync }) => ({
        data: Buffer.concat([data, padding]),
        duration: FRAME_DURATION,
        compositionOffset: reorder * FRAME_DURATION,
        isSync,
      }));
    },
  };
}

export function loopedAudio(
  loop: Loop,
  sound: Pick<AudioTrack, 'id' | 'language' | 'label' | 'role'>,
): AudioTrack {
  const loopSeconds = (loop.frames.length * AUDIO.frameSize) / AUDIO.sampleRate;
  // Frames do not divide a second. Counting them from zero keeps the error under one frame for ever.
  const frameAt = (second: number): number =>
    Math.ceil((second * AUDIO.sampleRate) / AUDIO.frameSize);
  return {
    ...sound,
    type: 'audio',
    name: sound.id,
    bitrate: 1000 * Math.ceil((8 * sizeOf(loop.frames)) / loopSeconds / 1000),
    delay: 0,
    esds: loop.config,
    codec: 'mp4a.40.2',
    timescale: AUDIO.sampleRate,
    timeAt: (second) => frameAt(second) * AUDIO.frameSize,
    samples: ({ start, end }) =>
      framesBetween(loop, frameAt(start), frameAt(end)).map(({ data }) => ({
        data,
        duration: AUDIO.frameSize,
        compositionOffset: 0,
        isSync: true,
      })),
  };
}

function framesBetween({ frames }: Loop, first: number, end: number): Loop['frames'] {
  return Array.from({ length: end - first }, (_, index) => {
    return frames[(first + index) % frames.length] ?? [];
  }).flat();
}

function sizeOf(frames: Loop['frames']): number {
  return frames.reduce((size, { data }) => size + data.length, 0);
}

/** An H.264 unit that decoders skip. It makes the declared bitrate true without committing bytes. */
function filler(size: number): Buffer {
  if (size < SMALLEST_FILLER) return Buffer.alloc(0);
  const unit = Buffer.alloc(size, 0xff);
  unit.writeUInt32BE(size - 4);
  unit[4] = FILLER_NAL_TYPE;
  unit[size - 1] = 0x80;
  return unit;
}
