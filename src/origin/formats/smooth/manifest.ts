import { AUDIO } from '../../media/ladder';
import { EVENT_SCHEMES, EVENT_SECONDS, eventsIn } from '../../media/timed-events';
import type { Track } from '../../media/track';
import { playReadyObject } from '../../protection/playready-header';
import { SYSTEM_IDS } from '../../protection/pssh';
import type { Presentation, TrackGroup } from '../../streams/presentation';
import type { Schedule } from '../../streams/schedule';
import { element, type Attributes, type Xml } from '../../xml';
import { runsOf } from '../fragments';
import { smoothTiming, TICKS_PER_SECOND, toTicks } from './ticks';

const THREE_LETTER_CODES = { en: 'eng', fr: 'fra', de: 'deu', ar: 'ara' };
const AAC_LC_48_KHZ_STEREO = '1190';

export function smoothManifest(presentation: Presentation, originUrl: string): Xml {
  const { schedule, groups } = presentation;
  const { onAir, extent } = schedule;
  const attributes = {
    MajorVersion: 2,
    MinorVersion: 2,
    TimeScale: TICKS_PER_SECOND,
    Duration: onAir ? 0 : toTicks(extent.end - extent.start),
    ...(onAir && {
      IsLive: 'TRUE',
      LookAheadFragmentCount: onAir.lookahead,
      DVRWindowLength: toTicks(onAir.window),
    }),
  };
  return element('SmoothStreamingMedia', attributes, [
    ...groups.map((group) => streamIndex(schedule, group)),
    presentation.hasEvents && sparseStream(presentation),
    protectionHeader(presentation, originUrl),
  ]);
}

function urlTemplate(name: string): string {
  return `QualityLevels({bitrate})/Fragments(${name}={start time})`;
}

function streamIndex(schedule: Schedule, group: TrackGroup): Xml {
  const [track] = group;
  const timings = schedule.listed(track).map((index) => smoothTiming(schedule, track, index));
  const attributes = {
    Type: track.type,
    Name: track.name,
    ...(track.type !== 'video' && { Language: THREE_LETTER_CODES[track.language] }),
    ...(track.type === 'audio' && track.role === 'description' && { Subtype: 'DESC' }),
    ...(track.type === 'text' && { Subtype: 'SUBT' }),
    Chunks: timings.length,
    QualityLevels: group.length,
    Url: urlTemplate(track.name),
  };
  return element('StreamIndex', attributes, [
    ...group.map((level, Index) =>
      element('QualityLevel', { Index, Bitrate: level.bitrate, ...codecAttributes(level) }),
    ),
    ...runsOf(timings).map(({ time, duration, count }) =>
      element('c', { t: time, d: duration, r: count > 1 ? count : undefined }),
    ),
  ]);
}

function codecAttributes(track: Track): Attributes {
  switch (track.type) {
    case 'video':
      return {
        FourCC: 'H264',
        MaxWidth: track.width,
        MaxHeight: track.height,
        CodecPrivateData: annexB(track.avcConfig),
      };
    case 'audio':
      return {
        FourCC: 'AACL',
        SamplingRate: AUDIO.sampleRate,
        Channels: AUDIO.channels,
        BitsPerSample: 16,
        PacketSize: 4,
        AudioTag: 255,
        CodecPrivateData: AAC_LC_48_KHZ_STEREO,
      };
    case 'text':
      // Smooth has no WebVTT, so that track shows off TTML's other name.
      return { FourCC: track.codec === 'stpp' ? 'TTML' : 'DFXP' };
  }
}

/** The one SPS and one PPS of an `avcC`, each after a start code. */
function annexB(avcConfig: Buffer): string {
  const spsEnd = 8 + avcConfig.readUInt16BE(6);
  const ppsEnd = spsEnd + 3 + avcConfig.readUInt16BE(spsEnd + 1);
  const sets = [avcConfig.subarray(8, spsEnd), avcConfig.subarray(spsEnd + 3, ppsEnd)];
  return sets.map((set) => `00000001${set.toString('hex').toUpperCase()}`).join('');
}

function sparseStream({ schedule, groups }: Presentation): Xml {
  const events = eventsIn(schedule.extent);
  const attributes = {
    Type: 'text',
    Name: 'events',
    Subtype: 'DATA',
    ParentStreamIndex: groups[0]?.[0].name,
    ManifestOutput: 'true',
    Chunks: events.length,
    QualityLevels: 1,
    Url: urlTemplate('events'),
  };
  const scheme = element('Attribute', { Name: 'Scheme', Value: EVENT_SCHEMES.manifest });
  return element('StreamIndex', attributes, [
    element('QualityLevel', { Index: 0, Bitrate: 0, FourCC: '', CodecPrivateData: '' }, [
      element('CustomAttributes', {}, scheme),
    ]),
    ...events.map(({ time, message }) => {
      const timing = { t: schedule.smoothZero + toTicks(time), d: toTicks(EVENT_SECONDS) };
      return element('c', timing, element('f', {}, Buffer.from(message).toString('base64')));
    }),
  ]);
}

function protectionHeader(
  { protection, groups, schedule }: Presentation,
  originUrl: string,
): Xml | undefined {
  if (!protection) return undefined;
  const tracks = groups.flat().filter(({ type }) => type !== 'text');
  const { end } = schedule.extent;
  const follows = protection.smoothHeaders === 'manifest';
  // A channel names the keys of its newest fragment, and a title all of them.
  const newest = Math.max(0, end - schedule.fragmentDuration);
  const keyIds =
    follows && schedule.onAir
      ? [...new Set(tracks.map((track) => protection.keyIdAt(track, newest)))]
      : Object.keys(protection.keysOf(tracks, follows ? end : 0));
  const header = playReadyObject({ keyIds, scheme: protection.scheme, originUrl });
  return element('Protection', {}, [
    element('ProtectionHeader', { SystemID: SYSTEM_IDS.playready }, header.toString('base64')),
  ]);
}
