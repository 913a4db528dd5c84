import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../../../src/testing/lab/until';
import { LANGUAGES, SETS } from './ffmpeg';
import type { Stream } from './stream';
import { manifestOf, newBench, TELEVISIONS } from './workshop';

const input = (name: string) => `-re -stream_loop -1 -i ../loop-${name}`;
const INPUTS = ['red.mp4', 'amber.mp4', 'en.m4a', 'fr.m4a'].map(input).join(' ');
const DASH = `${INPUTS} -map 0 -map 1 -map 2 -map 3 -c copy ${LANGUAGES} -f dash -seg_duration 1 -window_size 40 ${SETS}`;
const HLS = `${INPUTS} -map 0 -map 1 -map 2 -map 3 -c copy -f hls -hls_time 1 -hls_list_size 40 -var_stream_map "v:0,a:0 v:1,a:1" -master_pl_name m.m3u8`;
/** In seconds, in case this process dies without ending it. */
const LONGEST_RUN = 300;

/** ffmpeg packages in real time. Viewers join once the file `ready` is there. */
function live(name: string, traits: Partial<Stream>, line: string, ready: string): Stream {
  return {
    name,
    ...traits,
    async open() {
      const bench = await newBench();
      const running = bench.ffmpeg(line.replace('-c copy', `$& -t ${LONGEST_RUN}`));
      const isReady = () => existsSync(join(bench.folder, ready));
      await Promise.race([running, until(isReady, { explain: () => ready })]);
      const { stdin } = running.child;
      // As a key press: ffmpeg then closes the manifest.
      const finish = () => void (stdin!.writable && stdin!.end('q'));
      return { folder: bench.folder, manifest: manifestOf(name), finish };
    },
  };
}

const AV = { offers: ['audio', 'quality'] } as const;
const RUNGS = { offers: ['quality'] } as const;
const DASH_READY = 'chunk-stream0-00008.m4s';

export const LIVE_STREAMS: Stream[] = [
  live('dash-timeline', { ...AV, televisions: TELEVISIONS }, `${DASH} m.mpd`, DASH_READY),
  live(
    'dash-number-duration',
    AV,
    `${DASH} -use_timeline 0 -utc_timing_url /time m.mpd`,
    DASH_READY,
  ),
  live('dash-chunked', AV, `${DASH} -streaming 1 m.mpd`, DASH_READY),
  live(
    'hls-ts',
    { ...RUNGS, televisions: TELEVISIONS },
    `${HLS} -hls_flags temp_file+delete_segments p%v.m3u8`,
    'p07.ts',
  ),
  live(
    'hls-fmp4-with-dates',
    RUNGS,
    `${HLS} -hls_segment_type fmp4 -hls_flags program_date_time p%v.m3u8`,
    'p07.m4s',
  ),
];
