import type { MediaItem } from 'smp-tv';
import { ask } from './origin';
import { VENDOR_STREAMS } from './vendor-streams';
import { wait, type Watch } from './watch';

export interface Check {
  readonly name: string;
  readonly item: MediaItem;
  /** The start of a codec's name, or a key system. A set that says it has none is not at fault. */
  readonly needs?: string;
  /** What to do once the item plays. It must play again afterwards. */
  act?(watch: Watch): Promise<unknown>;
}

const FORMATS = { Smooth: 'smooth.ism/Manifest', DASH: 'dash.mpd', HLS: 'hls.m3u8' };
const CODECS = {
  HEVC: 'hvc1',
  VP9: 'vp09',
  AV1: 'av01',
  'AC-3': 'ac-3',
  'E-AC-3': 'ec-3',
  Opus: 'opus',
};

function each<Value>(
  table: Record<string, Value>,
  make: (name: string, value: Value) => Check,
): Check[] {
  return Object.keys(table).map((name) => make(name, table[name] as Value));
}

/** `keys` open the origin's protected stream. */
export function checksAt(origin: string, keys: Record<string, string>): Check[] {
  const stream = (name: string, path = FORMATS.Smooth): MediaItem => ({
    url: `${origin}/streams/${name}/${path}`,
  });
  return [
    ...each(FORMATS, (name, path) => ({ name, item: stream('clip', path) })),
    ...each(FORMATS, (name, path) => ({ name: `${name}, live`, item: stream('live', path) })),
    { name: 'MP4 file', item: stream('short', 'progressive.mp4') },
    ...each(CODECS, (name, needs) => ({
      name,
      needs,
      item: { url: `${origin}/self-test/codecs/${needs}.mpd` },
    })),
    {
      name: 'ClearKey',
      needs: 'clearkey',
      item: { ...stream('protected'), drm: { clearkey: { keys } } },
    },
    { name: 'PlayReady', needs: 'playready', item: VENDOR_STREAMS.playready },
    { name: 'Widevine', needs: 'widevine', item: VENDOR_STREAMS.widevine },
    { name: 'Seek', item: stream('film'), act: seek },
    { name: 'Audio track', item: stream('film'), act: changeAudio },
    { name: 'Subtitles', item: stream('film'), act: showSubtitles },
    { name: 'Behind a live window', item: stream('self-test'), act: fallBehind },
    { name: 'Outage', item: stream('self-test'), act: (watch) => sitOut(watch, origin) },
  ];
}

async function seek(watch: Watch): Promise<void> {
  const { player } = watch;
  for (const target of [600, 60]) {
    player.seekTo(target);
    await watch.playback();
    const { position } = player.progress;
    if (Math.abs(position - target) > 10)
      throw new Error(`A seek to ${target} s led to ${position} s.`);
  }
}

async function changeAudio(watch: Watch): Promise<void> {
  const { player } = watch;
  await watch.until('a second audio track', () => player.tracks.audio.length > 1);
  const other = player.tracks.audio.find(({ id }) => id !== player.tracks.selected.audio?.id);
  player.selectAudio(other?.id ?? '');
  await watch.until('the other audio', () => player.tracks.selected.audio?.id === other?.id);
}

async function showSubtitles(watch: Watch): Promise<void> {
  const { player } = watch;
  await watch.until('a subtitle track', () => player.tracks.text.length > 0);
  player.selectText(player.tracks.text[0]?.id);
  await watch.event('cues', (cues) => cues.length > 0);
}

async function fallBehind(watch: Watch): Promise<void> {
  const { player } = watch;
  player.pause();
  await watch.until('the window to pass', () => {
    const { seekable, position } = player.progress;
    return seekable.start > position + 1;
  });
  const recovery = watch.event('behindLiveWindow');
  player.play();
  await recovery;
}

async function sitOut(watch: Watch, origin: string): Promise<void> {
  await ask(origin, 'outage', 'on');
  try {
    await watch.until('the buffer to run out', () => watch.player.state !== 'playing');
    await wait(3);
  } finally {
    await ask(origin, 'outage', 'off');
  }
}
