import { AUDIO, FRAME_RATE } from '../../media/ladder';
import { EVENT_SCHEMES, EVENT_SECONDS, eventsIn } from '../../media/timed-events';
import type { Span, Track } from '../../media/track';
import type { Presentation, TrackGroup } from '../../streams/presentation';
import type { Schedule } from '../../streams/schedule';
import { element, type Attributes, type Xml } from '../../xml';
import { MEDIA_TYPES, runsOf } from '../fragments';
import { contentProtection } from './content-protection';

const period = (seconds: number): string => `PT${seconds}S`;

export function dashManifest(presentation: Presentation, originUrl: string): Xml {
  const { schedule } = presentation;
  const attributes = {
    xmlns: 'urn:mpeg:dash:schema:mpd:2011',
    'xmlns:cenc': 'urn:mpeg:cenc:2013',
    'xmlns:mspr': 'urn:microsoft:playready',
    profiles: 'urn:mpeg:dash:profile:isoff-live:2011',
    minBufferTime: period(schedule.fragmentDuration),
    maxSegmentDuration: period(schedule.fragmentDuration + 0.1),
    ...timingAttributes(schedule),
  };
  const periods = periodSpans(presentation).map((span, id) =>
    element('Period', { id, start: period(span.start) }, [
      presentation.hasEvents && eventStream(schedule, span),
      ...adaptationSets(presentation, span, originUrl),
    ]),
  );
  const timeServer = { schemeIdUri: 'urn:mpeg:dash:utc:http-iso:2014', value: `${originUrl}/time` };
  return element('MPD', attributes, [
    ...periods,
    schedule.onAir?.utcTiming && element('UTCTiming', timeServer),
  ]);
}

function timingAttributes({ onAir, extent, fragmentDuration }: Schedule): Attributes {
  if (!onAir) return { type: 'static', mediaPresentationDuration: period(extent.end) };
  return {
    type: 'dynamic',
    availabilityStartTime: new Date(onAir.startedAtMs).toISOString(),
    publishTime: new Date(onAir.nowMs).toISOString(),
    minimumUpdatePeriod: period(fragmentDuration),
    timeShiftBufferDepth: period(onAir.window),
    suggestedPresentationDelay: period(Math.min(3 * fragmentDuration, onAir.window / 2)),
  };
}

function periodSpans({ periods, schedule }: Presentation): Span[] {
  const { fragmentDuration, extent } = schedule;
  const length = Math.ceil(extent.end / periods / fragmentDuration) * fragmentDuration;
  return Array.from({ length: periods }, (_, index) => ({
    start: index * length,
    end: Math.min((index + 1) * length, extent.end),
  })).filter(({ start, end }, index) => index === 0 || start < end);
}

function eventStream({ extent }: Schedule, { start, end }: Span): Xml {
  const events = eventsIn({ start: Math.max(start, extent.start), end }).map(({ time, message }) =>
    element(
      'Event',
      { id: time, presentationTime: time - start, duration: EVENT_SECONDS },
      message,
    ),
  );
  return element('EventStream', { schemeIdUri: EVENT_SCHEMES.manifest, timescale: 1 }, events);
}

function adaptationSets(presentation: Presentation, span: Span, originUrl: string): Xml[] {
  // A set has one key. Rungs that differ in theirs get a set each, marked as switchable.
  const sets = presentation.protection?.keyPerTrack
    ? presentation.groups.flat().map((track): TrackGroup => [track])
    : presentation.groups;
  return sets.map((group, id) => {
    const [track] = group;
    const attributes = {
      id,
      contentType: track.type,
      mimeType: track.codec === 'vtt' ? 'text/vtt' : MEDIA_TYPES[track.type],
      lang: track.type === 'video' ? undefined : track.language,
      segmentAlignment: 'true',
      startWithSAP: 1,
    };
    const siblings = sets.flatMap(([{ name }], other) =>
      name === track.name && other !== id ? other : [],
    );
    return element('AdaptationSet', attributes, [
      ...contentProtection(presentation, track, originUrl),
      siblings.length > 0 &&
        element('SupplementalProperty', {
          schemeIdUri: 'urn:mpeg:dash:adaptation-set-switching:2016',
          value: siblings.join(),
        }),
      ...descriptors(presentation, track),
      segmentTemplate(presentation, track, span),
      ...group.map((each) => element('Representation', representation(each))),
    ]);
  });
}

function descriptors({ hasEvents }: Presentation, track: Track): (Xml | false)[] {
  const role =
    !!track.role && element('Role', { schemeIdUri: 'urn:mpeg:dash:role:2011', value: track.role });
  if (track.type === 'video') {
    const schemes = hasEvents ? [EVENT_SCHEMES.inband, EVENT_SCHEMES.id3] : [];
    return [...schemes.map((schemeIdUri) => element('InbandEventStream', { schemeIdUri })), role];
  }
  return [
    track.type === 'audio' &&
      element('AudioChannelConfiguration', {
        schemeIdUri: 'urn:mpeg:dash:23003:3:audio_channel_configuration:2011',
        value: AUDIO.channels,
      }),
    element('Label', {}, track.label),
    track.role === 'description' &&
      element('Accessibility', {
        schemeIdUri: 'urn:tva:metadata:cs:AudioPurposeCS:2007',
        value: 1,
      }),
    role,
  ];
}

function representation(track: Track): Attributes {
  return {
    id: track.id,
    bandwidth: track.bitrate,
    codecs: track.codec === 'vtt' ? undefined : track.codec,
    ...(track.type === 'audio' && { audioSamplingRate: AUDIO.sampleRate }),
    ...(track.type === 'video' && {
      width: track.width,
      height: track.height,
      frameRate: FRAME_RATE,
    }),
  };
}

function segmentTemplate({ schedule, addressing }: Presentation, track: Track, span: Span): Xml {
  const { timescale } = track;
  const isWebVtt = track.codec === 'vtt';
  const template = (name: string): Attributes => ({
    timescale,
    presentationTimeOffset: span.start * timescale || undefined,
    initialization: isWebVtt ? undefined : 'dash/$RepresentationID$/init.mp4',
    media: `dash/$RepresentationID$/${name}.${isWebVtt ? 'vtt' : 'm4s'}`,
  });
  if (addressing === 'number') {
    return element('SegmentTemplate', {
      ...template('n$Number$'),
      duration: schedule.fragmentDuration * timescale,
      startNumber: 1 + span.start / schedule.fragmentDuration,
    });
  }

  const timings = schedule
    .listed(track)
    .map((index) => schedule.spanOf(index))
    .filter(({ start }) => start >= span.start && start < span.end)
    .map(({ start, end }) => ({
      time: BigInt(track.timeAt(start)),
      duration: BigInt(track.timeAt(end) - track.timeAt(start)),
    }));
  const entries = runsOf(timings).map(({ time, duration, count }) =>
    element('S', { t: time, d: duration, r: count - 1 || undefined }),
  );
  return element('SegmentTemplate', template('t$Time$'), [element('SegmentTimeline', {}, entries)]);
}
