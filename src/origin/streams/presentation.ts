import { footageTracks } from '../media/footage';
import { audioTrack, videoTrack } from '../media/looped-tracks';
import type { SceneName } from '../media/scenes';
import { TEXT_TRACKS } from '../media/text-tracks';
import type { Track } from '../media/track';
import { Protection } from '../protection/protection';
import { wholeNumber, type TitleOptions } from './options';
import type { Schedule } from './schedule';

/** The tracks that a player switches among: the rungs of the ladder, or one language. */
export type TrackGroup = readonly [Track, ...Track[]];

/** A stream, in the terms that every format shares. */
export interface Presentation {
  readonly groups: readonly TrackGroup[];
  readonly schedule: Schedule;
  readonly protection: Protection | undefined;
  readonly hasEvents: boolean;
  readonly addressing: 'timeline' | 'number';
  readonly periods: number;
  readonly scenes: readonly SceneName[] | undefined;
  readonly admits: TitleOptions['admits'];
}

function testCardGroups(options: TitleOptions): TrackGroup[] {
  const { rungs = ['red', 'green', 'blue'], audio = ['en'], videoDelay = 0 } = options;
  const [firstRung, ...otherRungs] = rungs.map((rung) => videoTrack(rung, videoDelay));
  const texts = TEXT_TRACKS.filter(({ role }) => role === 'subtitle' || options.forced !== false);
  const others = [...audio.map(audioTrack), ...(options.subtitles ? texts : [])];
  const groups = others.map((track): TrackGroup => [track]);
  if (firstRung) groups.unshift([firstRung, ...otherRungs]);
  return groups;
}

export function presentationOf(options: TitleOptions, schedule: Schedule): Presentation {
  const { footage, admits } = options;
  return {
    groups: footage ? footageTracks(footage).map((track) => [track]) : testCardGroups(options),
    scenes: footage?.scenes,
    admits,
    schedule,
    protection: options.protection && new Protection(options.protection),
    hasEvents: options.events ?? false,
    addressing: options.addressing ?? 'timeline',
    periods: wholeNumber('periods', options.periods ?? 1),
  };
}

export function protectionOf({ protection }: Presentation, track: Track): Protection | undefined {
  return protection?.covers(track) ? protection : undefined;
}
