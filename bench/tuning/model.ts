import { slidingMedianMeter } from '../../src/core';
import type { SelectionContext, TrackSelection, TransferSample } from '../../src/core';
import type { Rung } from '../../src/core/model/tracks';
import type { AdaptiveStream } from '../../src/testing/simulation/adaptive-stream';
import { scoreSession } from '../../src/testing/simulation/session-score';
import type { SessionScore } from '../../src/testing/simulation/session-score';
import { traceCursor } from '../../src/testing/simulation/trace';
import type { Trace } from '../../src/testing/simulation/trace';

export interface Scenario {
  readonly trace: Trace;
  readonly stream: AdaptiveStream;
  /** Makes the stream live, with playback starting this far behind its newest fragment. */
  readonly liveDelay?: number;
  /** The viewer leaves before the item ends, so its end is no reason to spend the buffer. */
  readonly leavesEarly?: boolean;
}

const MAX_BUFFER = 50;
const PROGRESS_INTERVAL = 0.5;

/**
 * A session as Sabre models it: one download at a time, into a buffer that never passes 50 s. It
 * has no player in it, which makes it quick enough to search with. `playTrace` gives the scores.
 */
export function modelSession(selection: TrackSelection, scenario: Scenario): SessionScore {
  const { stream, liveDelay, leavesEarly } = scenario;
  const { fragmentDuration, sizes } = stream;
  const rungs = stream.bitrates.map((bitrate, id) => ({ id: `${id}`, bitrate, codec: '' }));
  const periodAt = traceCursor(scenario.trace);
  const meter = slidingMedianMeter();
  const loaded: Rung[] = [];
  let samples: TransferSample[] = [];
  let current: Rung | undefined;
  let [now, position, startUp, stalled, stalls, dry] = [0, 0, 0, 0, 0, false];

  const ahead = () => loaded.length * fragmentDuration - position;
  const context = (): SelectionContext => ({
    rungs,
    current,
    bandwidth: meter.estimate(),
    samples,
    audioBitrate: 0,
    bufferedAhead: ahead(),
    maxBuffer: MAX_BUFFER,
    fragmentDuration,
    speed: 1,
    distanceToLiveEdge: liveDelay && liveDelay + now - position,
    distanceToEnd:
      liveDelay || leavesEarly ? undefined : sizes.length * fragmentDuration - position,
  });

  function pass(time: number) {
    const played = Math.min(time, ahead());
    const waiting = time - played > 1e-9;
    if (loaded.length === 0) startUp += time;
    else stalled += time - played;
    if (waiting && !dry && loaded.length > 0) stalls++;
    dry = waiting;
    position += played;
    now += time;
  }

  function record(sample: TransferSample) {
    samples = [...samples.slice(-19), sample];
    meter.addSample(sample);
  }

  /** Returns the rung to load in this one's place, if the download is abandoned. */
  function download(rung: Rung): Rung | undefined {
    const total = sizes[loaded.length]?.[Number(rung.id)] ?? 0;
    const start = now;
    const latency = periodAt(now).latency ?? 0;
    pass(latency);
    for (let bytes = 0; ;) {
      const { bandwidth, end } = periodAt(now);
      const step = Math.max(Math.min(end - now, PROGRESS_INTERVAL), 1e-6);
      const toFinish = ((total - bytes) * 8) / bandwidth;
      pass(Math.min(step, toFinish));
      const elapsed = now - start;
      if (toFinish <= step) {
        const nominalBytes = (rung.bitrate * fragmentDuration) / 8;
        record({ bytes: total, elapsed, latency, nominalBytes });
        return undefined;
      }
      bytes += (step * bandwidth) / 8;
      if (loaded.length === 0 || rung === rungs[0]) continue;
      const other = selection.abandon?.(context(), { loaded: bytes, total, elapsed, latency });
      if (other) {
        record({ bytes, elapsed, latency });
        return other;
      }
    }
  }

  function discard() {
    const buffered = loaded
      .map((rung, index) => ({ rung, startsIn: index * fragmentDuration - position }))
      .filter(({ startsIn }) => startsIn > 0);
    const keep = selection.keepBuffered?.(context(), buffered);
    if (keep !== undefined) loaded.length = Math.round((position + keep) / fragmentDuration);
  }

  current = selection.select(context());
  while (loaded.length < sizes.length) {
    const published = (loaded.length + 1) * fragmentDuration - (liveDelay ?? Infinity);
    pass(Math.max(ahead() + fragmentDuration - MAX_BUFFER, published - now, 0));
    const previous: Rung = current;
    const replacement = download(previous);
    if (!replacement) loaded.push(previous);
    current = replacement ?? selection.select(context());
    if (current.bitrate > previous.bitrate) discard();
  }
  const shown = loaded.map(({ bitrate }) => bitrate);
  return scoreSession({ shown, startUp, stalled, stalls }, stream);
}
