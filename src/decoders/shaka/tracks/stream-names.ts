import type { AudioTrack } from '../../../core/model/tracks';
import type { BitsPerSecond } from '../../../core/model/units';
import { distinct } from '../../../core/utilities/distinct';
import type { Stream, Variant } from '../engine/engine';
import { type Picture, Pictures } from './pictures';
import { audioRole, formatsOf, languageOf, leadOf, partsOf, streamsOf } from './traits';

/** What a stream is to the core. */
export interface Named {
  readonly stream: Stream;
  readonly track: Picture | AudioTrack;
  readonly rungId: string;
  readonly bitrate: BitsPerSecond;
  readonly codec: string;
  /** Equal for the streams that make one ladder. */
  family: string;
}

/** What Shaka assumes where HLS gives no `CODECS`. */
const GUESSED_CODEC = 'avc1.42E01E';

const leastOf = (variants: readonly Variant[]): BitsPerSecond =>
  Math.min(...variants.map(({ bandwidth }) => bandwidth));

/**
 * Names each stream when it is first seen. Shaka's own ids change with the tokens in URLs, and it
 * rewrites a stream's codecs, bitrate and roles as periods come and go.
 */
export class StreamNames {
  private readonly names = new Map<Stream, Named>();
  private readonly pictures: Pictures;

  constructor(private readonly isHls: boolean) {
    this.pictures = new Pictures(isHls);
  }

  of(stream: Stream | null): Named | undefined {
    return stream ? this.names.get(stream) : undefined;
  }

  withRungId(id: string | undefined): Named | undefined {
    return Array.from(this.names.values()).find(({ rungId }) => rungId === id);
  }

  learn(variants: readonly Variant[]): void {
    const streams = streamsOf(variants);
    const videos = streams.filter(({ type }) => type === 'video');
    const pictures = this.pictures.sort(videos);
    const sounds = new Map<Stream, AudioTrack>();
    const fresh = streams.filter((stream) => !this.of(stream));
    for (const stream of fresh)
      if (stream.type !== 'video') sounds.set(stream, this.audioTrack(stream, variants));
    for (const stream of fresh) {
      const track = sounds.get(stream) ?? (pictures[videos.indexOf(stream)] as Picture);
      const bitrate = this.bitrateOf(stream, variants, sounds);
      const family = familyOf(stream);
      const rungId = this.rungId(stream, bitrate, family);
      this.names.set(stream, { stream, track, rungId, bitrate, family, codec: stream.codecs });
    }
    for (const stream of streams)
      if (stream.matchedStreams) (this.of(stream) as Named).family = familyOf(stream);
  }

  /** HLS lists one playlist again for each audio group. */
  private isSame(a: Stream, b: Stream): boolean {
    return a === b || (this.isHls && a.type === 'video' && a.originalId === b.originalId);
  }

  private rungId(stream: Stream, bitrate: BitsPerSecond, family: string): string {
    const id = `${stream.height ? `${stream.height}p` : stream.type}-${bitrate}`;
    const alike = Array.from(this.names.values()).filter(
      ({ rungId }) => rungId.split('#')[0] === id,
    );
    const twin = alike.find(
      (other) => other.family === family && this.isSame(other.stream, stream),
    );
    return twin?.rungId ?? (alike.length ? `${id}#${alike.length}` : id);
  }

  private bitrateOf(
    stream: Stream,
    variants: readonly Variant[],
    sounds: Map<Stream, AudioTrack>,
  ): BitsPerSecond {
    if (!this.isHls) {
      // Shaka gives the highest of any period, even of one that has nothing so small.
      const own = partsOf(stream).filter(({ height }) => height === stream.height);
      return Math.max(0, ...own.map(({ bandwidth }) => bandwidth || 0)) || stream.bandwidth || 0;
    }
    // HLS gives a bitrate only for a whole variant, so audio's is what it adds to its track's least.
    const led = (lead: Stream): Variant[] =>
      variants.filter((variant) => this.isSame(leadOf(variant), lead));
    const paired = variants.filter(({ video, audio }) => video && audio === stream);
    if (!paired.length) return leastOf(led(stream));
    const isOfTrack = ({ audio }: Variant): boolean =>
      sounds.get(audio as Stream)?.id === sounds.get(stream)?.id;
    return Math.max(
      ...paired.map((one) => one.bandwidth - leastOf(led(leadOf(one)).filter(isOfTrack))),
    );
  }

  private audioTrack(stream: Stream, variants: readonly Variant[]): AudioTrack {
    const { label, channelsCount, primary } = stream;
    // Each HLS group may name the same sound in its own way, so a name counts only within a group.
    const holder = variants.find(({ audio }) => audio === stream) as Variant;
    const hasTwin = ({ video, audio, bandwidth }: Variant): boolean =>
      video === holder.video &&
      bandwidth === holder.bandwidth &&
      !!audio &&
      audio !== stream &&
      soundOf(audio) === soundOf(stream);
    const name = this.isHls ? [variants.some(hasTwin) && label] : [label, primary && 'default'];
    return {
      id: [soundOf(stream), ...name].filter(Boolean).join('-'),
      language: languageOf(stream),
      label: label ?? undefined,
      role: audioRole(stream),
      default: primary,
      channels: channelsCount ?? undefined,
      codec: stream.codecs,
      bitrate: this.isHls && holder.video ? undefined : stream.bandwidth,
    };
  }
}

function familyOf(stream: Stream): string {
  // An HLS variant that states neither size nor codecs, beside others that do, may be sound alone.
  const isGuess = !stream.height && stream.codecs.indexOf(GUESSED_CODEC) === 0;
  return [formatsOf(stream), stream.hdr ?? 'SDR', isGuess].join();
}

const soundOf = (stream: Stream): string =>
  [languageOf(stream), audioRole(stream), distinct(formatsOf(stream)).join(), stream.channelsCount]
    .filter(Boolean)
    .join('-');
