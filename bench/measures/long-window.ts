import { wait, type Stage } from '../stage';
import { figuresOf, interleave, medianOf } from './measure';
import type { Measure } from './measure';

const FRAGMENTS = 43_200;
const RUNGS = 8;
const AVC = '000000016742C01ED900A02FF97011000003000100000300320F162E480000000168CB8CB2';

/** A day of 2 s fragments, each listed by itself, as encoders whose durations wander list them. */
function dayLongManifest(): string {
  const fragments = (wander: number) =>
    Array.from({ length: FRAGMENTS }, (_, index) => {
      const start = index === 0 ? ' t="10000000000"' : '';
      return `<c${start} d="${20_000_000 + (index % 2 ? wander : -wander)}"/>`;
    }).join('\n');
  const levels = Array.from(
    { length: RUNGS },
    (_, index) =>
      `<QualityLevel Index="${index}" Bitrate="${(index + 1) * 400_000}" FourCC="H264" MaxWidth="640" MaxHeight="360" CodecPrivateData="${AVC}"/>`,
  );
  const url = (name: string) => `Url="QualityLevels({bitrate})/Fragments(${name}={start time})"`;
  return `<?xml version="1.0"?>
<SmoothStreamingMedia MajorVersion="2" MinorVersion="0" Duration="0" IsLive="TRUE" DVRWindowLength="${FRAGMENTS * 20_000_000}">
<StreamIndex Type="video" Name="video" ${url('video')}>${levels.join('\n')}${fragments(333)}</StreamIndex>
<StreamIndex Type="audio" Name="audio" ${url('audio')}>
<QualityLevel Index="0" Bitrate="64000" FourCC="AACL" SamplingRate="48000" Channels="2" BitsPerSample="16" PacketSize="4" AudioTag="255" CodecPrivateData="1190"/>
${fragments(106_667)}</StreamIndex>
</SmoothStreamingMedia>`;
}

async function heapInUse(stage: Stage): Promise<number> {
  await stage.devtools('HeapProfiler.collectGarbage');
  await stage.devtools('HeapProfiler.collectGarbage');
  // Typed arrays keep their contents outside the heap proper.
  const usage = await stage.devtools<{ usedSize: number; backingStorageSize?: number }>(
    'Runtime.getHeapUsage',
  );
  return usage.usedSize + (usage.backingStorageSize ?? 0);
}

/** From `load` to the first request for a fragment, and the memory that is held by then. */
export const longWindow: Measure = async ({ stage: open, players, repeats = 5 }) => {
  const stage = await open();
  const body = Buffer.from(dayLongManifest());
  const smooth = `${stage.origin.url}/day.isml/Manifest`;
  stage.origin.route('/day.isml/Manifest', () => ({ type: 'text/xml', body }));
  // Shaka 4 does not play live Smooth.
  const entrants = players.filter((player) => player !== 'shaka');
  const outcomes = await interleave(entrants, repeats, async (player) => {
    const seat = await stage.seatOne(player, 'smooth', {});
    const match = { path: /Fragments\(/ };
    seat.cdn.faults.add({ match, effect: 'hang' });
    const before = await heapInUse(stage);
    const loadedAt = await seat.call('load', seat.item({ smooth, dash: '' }));
    for (let tries = 0; tries < 100 && seat.cdn.requests(match).length === 0; tries++)
      await wait(0.1);
    const [request] = seat.cdn.requests(match);
    if (!request) return null;
    return { time: request.time - loadedAt, heap: ((await heapInUse(stage)) - before) / 1e6 };
  });
  return (['time', 'heap'] as const).map((key) => {
    const figures = figuresOf(entrants, (player) =>
      medianOf(outcomes[player].map((outcome) => outcome?.[key])),
    );
    return {
      name: `24 h Smooth window, ${key}`,
      unit: key === 'time' ? 'ms' : 'MB',
      figures,
      against: figures.rxplayer,
    };
  });
};
