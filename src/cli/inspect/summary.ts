import {
  formatTicks,
  fragmentUrl,
  type SmoothManifest,
  type SmoothStream,
  ticksBetween,
} from '../../smooth';

/** What `inspect --json` prints. Lengths are in seconds, and what is unknown is `null`. */
export interface ManifestSummary {
  readonly live: boolean;
  readonly duration: number | null;
  readonly dvrWindow: number | null;
  readonly systemIds: readonly string[];
  readonly keyIds: readonly string[];
  readonly licenseUrl: string | null;
  readonly streams: readonly StreamSummary[];
}

export interface StreamSummary {
  readonly type: string;
  readonly name: string | null;
  readonly subtype: string | null;
  readonly language: string | null;
  readonly timescale: number;
  readonly fragmentCount: number;
  /** In ticks, as a decimal string, since it can exceed 2^53. */
  readonly startTime: string | null;
  readonly duration: number;
  readonly firstFragment: string | null;
  readonly levels: readonly LevelSummary[];
}

export interface LevelSummary {
  readonly bitrate: number;
  readonly codec: string | null;
  readonly fourCC: string;
  readonly width?: number;
  readonly height?: number;
  readonly samplingRate?: number;
  readonly channels?: number;
}

export function summarise(manifest: SmoothManifest): ManifestSummary {
  const { live, duration, dvrWindow, protection, streams } = manifest;
  return {
    live,
    duration: duration || null,
    dvrWindow: Number.isFinite(dvrWindow) ? dvrWindow : null,
    systemIds: protection?.headers.map(({ systemId }) => systemId) ?? [],
    keyIds: protection?.keyIds ?? [],
    licenseUrl: protection?.licenseUrl ?? null,
    streams: streams.map(summariseStream),
  };
}

function summariseStream(stream: SmoothStream): StreamSummary {
  const { fragments, levels, timescale } = stream;
  const [first, last] = fragments.count ? [fragments.at(0), fragments.at(fragments.count - 1)] : [];
  return {
    type: stream.type,
    name: stream.name ?? null,
    subtype: stream.subtype ?? null,
    language: stream.language ?? null,
    timescale,
    fragmentCount: fragments.count,
    startTime: first ? formatTicks(first.time) : null,
    duration: first && last ? (ticksBetween(first.time, last.time) + last.duration) / timescale : 0,
    firstFragment:
      first && levels[0] && stream.url ? fragmentUrl(stream, levels[0], first.time) : null,
    levels: levels.map(({ bitrate, codec, fourCC, width, height, samplingRate, channels }) => {
      return { bitrate, codec, fourCC, width, height, samplingRate, channels };
    }),
  };
}
