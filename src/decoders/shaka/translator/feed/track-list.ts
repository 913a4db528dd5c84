import { PlayerError } from '../../../../core/model/errors';
import type { AudioTrack, AvailableTracks, Rung, TextTrack } from '../../../../core/model/tracks';
import type { UnsupportedTrack } from '../../../../core/model/tracks';
import type { QualityLevel } from '../../../../smooth';
import type { Presentation, Stream, Variant } from '../../wrapper/engine';

const leadOf = (variant: Variant): Stream => (variant.video ?? variant.audio) as Stream;
const familyOf = (stream: Stream): string => stream.codecs.slice(0, 2) + stream.roles.join();
const hasRole = (stream: Stream, role: RegExp): boolean =>
  role.test(`${stream.roles.join()} ${stream.accessibilityPurpose} ${stream.kind}`);

function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  const keys = items.map(keyOf);
  return items.filter((_item, index) => keys.indexOf(keys[index]) === index);
}

export function streamsOf(variants: readonly Variant[]): Stream[] {
  const streams = new Set<Stream>();
  for (const { video, audio } of variants) {
    if (video) streams.add(video);
    if (audio) streams.add(audio);
  }
  return Array.from(streams);
}

export function unreadableLevel({
  codec,
  fourCC,
  bitrate,
  height,
  samplingRate,
}: QualityLevel): UnsupportedTrack {
  const type = height ? 'video' : samplingRate ? 'audio' : 'text';
  return { type, codec: codec ?? fourCC, bitrate, height, reason: 'codec' };
}

/**
 * Shaka pairs each video with each audio stream; the core chooses the two apart. Ids are made from
 * what a stream is, since Shaka's own change with new periods and with the tokens in URLs.
 */
export class TrackList {
  /** Shaka removes from the presentation what it cannot play, so this remembers. */
  private readonly listed: readonly Variant[];
  private decodable: readonly Stream[] = [];
  private family?: string;

  constructor(
    private readonly presentation: Presentation,
    private readonly unreadable: readonly UnsupportedTrack[],
  ) {
    this.listed = presentation.variants.slice();
  }

  /** Call once Shaka has dropped the codecs that the device lacks. Throws if nothing is left. */
  settle(): void {
    const { variants } = this.presentation;
    this.decodable = streamsOf(variants);
    // TVs cannot change codec smoothly, so one ladder is used: the tallest, or else the longest.
    const ladder = this.playable().map(leadOf);
    const length = (stream: Stream): number =>
      ladder.filter((other) => familyOf(other) === familyOf(stream)).length;
    const best = ladder
      .slice()
      .sort((a, b) => Number(b.height) - Number(a.height) || length(b) - length(a))[0];
    if (!best) {
      const codecs = distinct(
        streamsOf(this.listed).map(({ codecs }) => codecs),
        String,
      );
      throw new PlayerError(
        'UNSUPPORTED_CODEC',
        `This device cannot decode the stream (${codecs.join(', ')}). Offer H.264 and AAC as well, at a size that it can show.`,
      );
    }
    if (best.type === 'video') this.family = familyOf(best);
  }

  available(): AvailableTracks {
    const playable = this.playable();
    const usable = streamsOf(playable).map(({ id }) => id);
    // Only the best bitrate of each audio track plays beside video.
    const audio = streamsOf(playable).filter(({ type }) => type === 'audio');
    const best = (first: Stream): AudioTrack =>
      audioTrack(
        audio
          .filter((other) => audioId(other) === audioId(first))
          .sort(byBitrate)
          .pop() as Stream,
      );
    return {
      rungs: this.rungs(),
      audio: distinct(audio, audioId).map(best),
      text: this.presentation.textStreams.map((stream) => this.textTrack(stream)),
      unsupported: streamsOf(this.listed)
        .filter(({ id }) => usable.indexOf(id) < 0)
        .map((stream) => this.leftOut(stream))
        .concat(this.unreadable),
    };
  }

  /** The variant for a choice, or the nearest one below it that can still play. */
  variantFor(rung: Rung | undefined, audio: string | undefined): Variant | undefined {
    const all = this.playable();
    const spoken = all.filter((variant) => variant.audio && audioId(variant.audio) === audio);
    const rising = (spoken.length ? spoken : all).sort(
      (a, b) => this.bitrateOf(leadOf(a)) - this.bitrateOf(leadOf(b)) || a.bandwidth - b.bandwidth,
    );
    const exact = rising.filter((variant) => this.rungOf(leadOf(variant)).id === rung?.id);
    const below = rising.filter(
      (variant) => this.bitrateOf(leadOf(variant)) <= Number(rung?.bitrate),
    );
    return exact.pop() ?? below.pop() ?? rising[0];
  }

  rung(id: string): Rung | undefined {
    return this.rungs().find((rung) => rung.id === id);
  }

  /** Nothing for the audio that plays beside video, which belongs to every rung. */
  rungIdOf(stream: Stream): string | undefined {
    return stream.type === 'video' || !this.family ? this.rungOf(stream).id : undefined;
  }

  textStream(id: string | undefined): Stream | undefined {
    return this.presentation.textStreams.find((stream) => this.textTrack(stream).id === id);
  }

  private playable(): Variant[] {
    return this.presentation.variants.filter(
      (variant) =>
        variant.allowedByApplication &&
        variant.allowedByKeySystem &&
        (!this.family || familyOf(leadOf(variant)) === this.family),
    );
  }

  private rungs(): Rung[] {
    const rungs = distinct(this.playable().map(leadOf), ({ id }) => id).map((stream) =>
      this.rungOf(stream),
    );
    return distinct(rungs, ({ id }) => id).sort((a, b) => a.bitrate - b.bitrate);
  }

  private rungOf(stream: Stream): Rung {
    const { type, codecs, width, height } = stream;
    const bitrate = this.bitrateOf(stream);
    return {
      id: `${height ? `${height}p` : type}-${bitrate}`,
      bitrate,
      codec: codecs,
      width,
      height,
    };
  }

  /** HLS gives a bitrate only for a whole variant. */
  private bitrateOf(stream: Stream): number {
    const variant = (): Variant | undefined => this.listed.find((each) => leadOf(each) === stream);
    return stream.bandwidth || (variant()?.bandwidth ?? 0);
  }

  private textTrack(stream: Stream): TextTrack {
    return {
      id: `text-${this.presentation.textStreams.indexOf(stream)}`,
      language: languageOf(stream),
      label: stream.label ?? undefined,
      role: stream.forced
        ? 'forced'
        : hasRole(stream, /caption|hard of hearing/)
          ? 'caption'
          : 'subtitle',
    };
  }

  private leftOut(stream: Stream): UnsupportedTrack {
    const holders = this.presentation.variants.filter(
      ({ video, audio }) => video === stream || audio === stream,
    );
    let reason: UnsupportedTrack['reason'] = 'codec';
    if (holders.some((variant) => !variant.allowedByKeySystem)) reason = 'output-restricted';
    else if (holders.some((variant) => !variant.allowedByApplication)) reason = 'size';
    else if (!holders.length && this.decodable.indexOf(stream) >= 0) reason = 'key-system';
    const type = stream.type as 'video' | 'audio';
    const language = type === 'audio' ? languageOf(stream) : undefined;
    return {
      type,
      codec: stream.codecs,
      bitrate: this.bitrateOf(stream),
      height: stream.height,
      language,
      reason,
    };
  }
}

const byBitrate = (a: Stream, b: Stream): number => Number(a.bandwidth) - Number(b.bandwidth) || 0;
const languageOf = (stream: Stream): string => stream.originalLanguage || stream.language || 'und';

function audioRole(stream: Stream): AudioTrack['role'] {
  if (hasRole(stream, /descri|visually impaired/)) return 'description';
  if (hasRole(stream, /commentary/)) return 'commentary';
  return hasRole(stream, /alternate/) ? 'alternate' : 'main';
}

function audioId(stream: Stream): string {
  const traits = [
    languageOf(stream),
    audioRole(stream),
    stream.codecs,
    stream.channelsCount,
    stream.label,
  ];
  return traits.filter(Boolean).join('-');
}

function audioTrack(stream: Stream): AudioTrack {
  return {
    id: audioId(stream),
    language: languageOf(stream),
    label: stream.label ?? undefined,
    role: audioRole(stream),
    channels: stream.channelsCount ?? undefined,
    codec: stream.codecs,
    bitrate: stream.bandwidth,
  };
}
