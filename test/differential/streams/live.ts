import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../../../src/lab/until';
import { LANGUAGES, SETS } from './ffmpeg';
import type { Opened, Stream } from './stream';
import { manifestOf, newBench, TELEVISIONS, type Bench } from './workshop';

/** In seconds. ffmpeg hurries through this much, so that there is a window to seek in at once. */
const ON_AIR_FOR = 40;
/** In seconds, in case this process dies without ending it. */
const LONGEST_RUN = 300;

const input = (name: string) => `-re -itsoffset -${ON_AIR_FOR} -stream_loop -1 -i ../loop-${name}`;
const INPUTS = ['red.mp4', 'amber.mp4', 'en.m4a', 'fr.m4a'].map(input).join(' ');
const COPY = `${INPUTS} -map 0 -map 1 -map 2 -map 3 -c copy -t ${LONGEST_RUN} -output_ts_offset ${ON_AIR_FOR}`;
const DASH = `${COPY} ${LANGUAGES} -f dash -seg_duration 2 -window_size 20 ${SETS}`;
const HLS = `${COPY} -f hls -hls_time 2 -hls_list_size 18 -var_stream_map "v:0,a:0 v:1,a:1" -master_pl_name m.m3u8`;

/** ffmpeg packages in real time. Viewers join once the file `ready` is there. */
function live(name: string, traits: Partial<Stream>, line: string, ready: string): Stream {
  return {
    name,
    ...traits,
    async open() {
      const bench = await newBench();
      const running = bench.ffmpeg(line);
      const { stdin } = running.child;
      // As a key press: ffmpeg then closes the manifest.
      const finish = () => void (stdin!.writable && stdin!.end('q'));
      const isReady = () => existsSync(join(bench.folder, ready));
      await Promise.race([running, until(isReady, { explain: () => ready })]).catch((error) => {
        finish();
        throw error;
      });
      return { folder: bench.folder, manifest: manifestOf(name), finish, gate: backdated(bench) };
    },
  };
}

/** The MPD knows nothing of the head start. A segment of it is left over, for a busy machine. */
function backdated(bench: Bench): Opened['gate'] {
  const earlier = (date: string) =>
    new Date(Date.parse(date) - (ON_AIR_FOR - 2) * 1000).toISOString();
  return ({ path }) => {
    if (!path.endsWith('.mpd')) return undefined;
    const body = bench.read('m.mpd').replace(/(?<=availabilityStartTime=")[^"]+/, earlier);
    return { type: 'application/dash+xml', body };
  };
}

const AV = { offers: ['audio', 'quality'] } as const;
const RUNGS = { offers: ['quality'] } as const;
const DASH_READY = 'chunk-stream0-00019.m4s';

export const LIVE_STREAMS: Stream[] = [
  live('hls-event', RUNGS, `${HLS} -hls_playlist_type event p%v.m3u8`, 'p019.ts'),
  live('dash-timeline', { ...AV, televisions: TELEVISIONS }, `${DASH} m.mpd`, DASH_READY),
  live(
    'dash-number-duration',
    { ...AV, endless: true },
    `${DASH} -use_timeline 0 -utc_timing_url /time m.mpd`,
    DASH_READY,
  ),
  live('dash-chunked', AV, `${DASH} -streaming 1 m.mpd`, DASH_READY),
  live(
    'hls-ts',
    { ...RUNGS, televisions: TELEVISIONS },
    `${HLS} -hls_flags temp_file+delete_segments p%v.m3u8`,
    'p018.ts',
  ),
  live(
    'hls-fmp4-with-dates',
    RUNGS,
    `${HLS} -hls_segment_type fmp4 -hls_flags program_date_time p%v.m3u8`,
    'p019.m4s',
  ),
];
