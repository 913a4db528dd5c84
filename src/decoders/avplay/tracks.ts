import type { MediaItem } from '../../core/model/media-item';
import type { VideoSize } from '../../core/model/timeline';
import type { AvailableTracks } from '../../core/model/tracks';
import { sideLoadedTracks } from '../../subtitles/side-loaded';
import { attempt, type Avplay, type StreamInfo } from './api';

type StreamType = 'VIDEO' | 'AUDIO' | 'TEXT';

interface Stream {
  readonly id: string;
  readonly type: string;
  readonly index: number;
  readonly language: string;
  readonly codec: string;
  readonly bitrate?: number;
  readonly channels?: number;
  readonly width?: number;
  readonly height?: number;
}

/** For a picture whose size AVPlay keeps to itself. With none, an app takes the item for radio. */
const USUAL_SIZE: VideoSize = { width: 1920, height: 1080 };

/** AVPlay refuses a track while it buffers, and says that it does only later. */
const TRIES = 8;

/** An item's tracks as AVPlay lists them, and the core's choice among them. */
export class Tracks {
  private wanted: { audio?: string; text?: string } = {};
  private refusals: Record<string, number> = {};
  private listed: readonly Stream[] = [];
  private playing: readonly Stream[] = [];
  /** What AVPlay has been told in this opening, or chose by itself. */
  private chosen: Record<string, string | undefined> = {};
  private usualAudio: string | undefined;
  private isSilent = true;

  /** AVPlay cannot choose among the streams of a `fixed` type, so only the one it plays is offered. */
  constructor(
    private readonly item: MediaItem,
    private readonly fixed: readonly StreamType[],
  ) {}

  get isListed(): boolean {
    return this.listed.length > 0;
  }

  get available(): AvailableTracks {
    const { listed, usualAudio } = this;
    return {
      rungs: ofType(listed, 'VIDEO')
        .map(({ id, bitrate = 0, codec, width, height }) => ({ id, bitrate, codec, width, height }))
        .sort((a, b) => a.bitrate - b.bitrate),
      audio: ofType(listed, 'AUDIO').map(({ id, language, codec, channels, bitrate }) => ({
        ...{ id, language, codec, channels, bitrate },
        role: 'main',
        default: id === usualAudio,
      })),
      text: [
        ...ofType(listed, 'TEXT').map(({ id, language }) => ({
          id,
          language,
          role: 'subtitle' as const,
        })),
        ...sideLoadedTracks(this.item),
      ],
      unsupported: [],
    };
  }

  get videoSize(): VideoSize | undefined {
    const [video] = ofType(this.playing.concat(this.listed), 'VIDEO');
    const { width, height } = video ?? {};
    return width && height ? { width, height } : video && USUAL_SIZE;
  }

  get rungId(): string | undefined {
    const [video] = ofType(this.playing, 'VIDEO');
    return ofType(this.listed, 'VIDEO').find(({ bitrate }) => bitrate === video?.bitrate)?.id;
  }

  /** Whether the text that AVPlay sends is that of the selected track. */
  get showsOwnText(): boolean {
    return !this.isSilent && this.chosen.TEXT === this.wanted.text;
  }

  want(changes: { audio?: string; text?: string }): void {
    this.wanted = { ...this.wanted, ...changes };
    this.refusals = {};
  }

  opened(api: Avplay): void {
    this.refusals = {};
    this.readPlaying(api);
    this.chosen = {};
    this.isSilent = true;
    for (const { type, id } of this.playing) this.chosen[type] = id;
  }

  readPlaying(api: Avplay): void {
    this.playing = streamsOf(() => api.getCurrentStreamInfo());
  }

  /** Allowed once it has played. */
  list(api: Avplay): void {
    const all = streamsOf(() => api.getTotalTrackInfo());
    this.opened(api);
    for (const { type, id } of all) if (this.isFixed(type)) this.chosen[type] ??= id;
    this.listed = all.filter(({ type, id }) => !this.isFixed(type) || id === this.chosen[type]);
    this.usualAudio = this.chosen.AUDIO;
  }

  /** Tells AVPlay what it does not know yet. Returns the type of a track that it refused. */
  apply(api: Avplay, takesAudio: boolean): StreamType | undefined {
    const text = this.listed.find(({ id }) => id === this.wanted.text);
    const audio = this.listed.find(({ id }) => id === this.wanted.audio);
    if (this.isSilent !== !text) attempt(() => api.setSilentSubtitle(!text));
    this.isSilent = !text;
    if (!this.select(api, text)) return 'TEXT';
    return takesAudio && !this.select(api, audio) ? 'AUDIO' : undefined;
  }

  private select(api: Avplay, stream: Stream | undefined): boolean {
    if (!stream) return true;
    const { id, type, index } = stream;
    const refusals = this.refusals[id] ?? 0;
    if (this.chosen[type] === id || refusals === TRIES) return true;
    try {
      api.setSelectTrack(type, index);
      this.chosen[type] = id;
      return true;
    } catch {
      return (this.refusals[id] = refusals + 1) < TRIES;
    }
  }

  private isFixed(type: string): boolean {
    return this.fixed.includes(type as StreamType);
  }
}

function ofType(streams: readonly Stream[], wanted: StreamType): Stream[] {
  return streams.filter(({ type }) => type === wanted);
}

function streamsOf(ask: () => readonly StreamInfo[]): Stream[] {
  // A type that the stream lacks may be listed with the index -1.
  return (attempt(() => Array.from(ask(), streamOf)) ?? []).filter(({ index }) => index >= 0);
}

function streamOf({ type, index, extra_info: json }: StreamInfo): Stream {
  const extra = attempt(() => JSON.parse(json) as Record<string, string | undefined>) ?? {};
  const count = (text?: string): number | undefined => Number(text) || undefined;
  return {
    id: `${type}-${index}`.toLowerCase(),
    type,
    index: Number(index),
    language: String(extra.language || extra.track_lang || 'und'),
    codec: String(extra.fourCC ?? ''),
    bitrate: count(extra.Bit_rate ?? extra.bit_rate),
    channels: count(extra.channels),
    width: count(extra.Width),
    height: count(extra.Height),
  };
}
