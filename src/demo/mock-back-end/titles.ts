// What Lantern, an invented broadcaster, has to show. Times are in seconds.
import type { TitleOptions } from 'smp-tv/testing';

export type Scenes = NonNullable<TitleOptions['footage']>['scenes'];

export interface Entry {
  readonly id: string;
  readonly title: string;
  readonly genre: string;
  readonly description: string;
  /** The first is also its artwork. */
  readonly scenes: Scenes;
  /** In the format `dash`, unless given. */
  readonly format?: 'smooth' | 'hls';
  readonly isProtected?: boolean;
  readonly needs?: 'sign-in' | 'pin' | 'region';
}

export interface Film extends Entry {
  readonly duration: number;
  /** Shown in turn as subtitles. */
  readonly lines?: readonly string[];
  readonly signed?: Scenes;
  /** Where trailers play. */
  readonly breaks?: readonly number[];
  readonly episode?: { readonly of: string; readonly season: number; readonly number: number };
}

export interface Series extends Entry {
  readonly seasons: readonly (readonly Film[])[];
}

const NATURE = [
  'Nothing here is in a hurry.',
  'The light comes late, and it does not stay long.',
  '(Wind in the trees)',
  'By October, the last road is under snow.',
];
const SPACE = [
  'The signal takes an hour to reach us.',
  'Nobody had ever seen this place before.',
  '(Soft music)',
  'Then the first picture arrived, line by line.',
];
const SEA = [
  'The tide turns a little after four.',
  '(Waves on the rocks)',
  'From here, the nearest harbour is a day away.',
];
const CITY = ['– Is this the last tram?\n– It was.', '(A bell rings)', 'Then who is driving it?'];

export const FILMS: readonly Film[] = [
  {
    id: 'high-passes',
    title: 'The High Passes',
    genre: 'Documentary',
    description:
      'A year above the tree line, from the first thaw to the night the last road closes.',
    scenes: ['high-passes', 'slow-water', 'first-light', 'winter-wood'],
    format: 'smooth',
    duration: 1800,
    lines: NATURE,
  },
  {
    id: 'northern-light',
    title: 'Under a Green Sky',
    genre: 'Nature',
    description: 'For ten weeks the sun never rises. The forest has other things to see by.',
    scenes: ['northern-light', 'winter-wood', 'sleep-sounds'],
    duration: 1800,
    lines: NATURE,
    breaks: [0, 600],
  },
  {
    id: 'last-lighthouse',
    title: 'The Last Lighthouse',
    genre: 'History',
    description: 'Built on a rock that shows for two hours a day, and lit every night since.',
    scenes: ['last-lighthouse'],
    signed: ['last-lighthouse-signed'],
    duration: 1800,
    lines: SEA,
  },
  {
    id: 'sea-of-sand',
    title: 'Sea of Sand',
    genre: 'Travel',
    description:
      'Nine hundred miles along the old salt road, steering by dunes that will not keep still.',
    scenes: ['sea-of-sand', 'first-light'],
    isProtected: true,
    needs: 'sign-in',
    duration: 3600,
    lines: NATURE.slice(0, 2),
  },
  {
    id: 'night-shift',
    title: 'The Night Shift',
    genre: 'Drama',
    description: 'The city’s last tram leaves at ten past one. Tonight it does not come back.',
    scenes: ['night-shift'],
    format: 'smooth',
    isProtected: true,
    needs: 'pin',
    duration: 3600,
    lines: CITY,
  },
  {
    id: 'offshore-final',
    title: 'The Offshore Final',
    genre: 'Sport',
    description: 'Twelve boats, a falling wind, and one leg left to settle the season.',
    scenes: ['lantern-sport'],
    needs: 'region',
    duration: 3600,
  },
];

const short = (scene: Scenes[number], title: string, description: string): Film => ({
  ...{ id: scene, title, description, genre: 'Short film' },
  ...{ scenes: [scene], duration: 60 },
});

export const SHORTS: readonly Film[] = [
  short(
    'first-light',
    'First Light',
    'Forty balloons, one valley, and the only still hour of the day.',
  ),
  short('slow-water', 'Slow Water', 'A mountain lake settles after the last ferry has gone.'),
  {
    ...short('red-planet', 'Postcard from Mars', 'What a sunset looks like from very far away.'),
    format: 'hls',
  },
  short('winter-wood', 'Winter Wood', 'The first snow, before anything has left a track.'),
  short('sleep-sounds', 'Tides for Sleeping', 'A moonlit shore, and nothing to keep you awake.'),
];

type Episode = readonly [scene: Scenes[number], title: string, description: string];

function series(entry: Entry, lines: string[], ...seasons: Episode[][]): Series {
  const episodes = (season: Episode[], index: number): Film[] =>
    season.map(([scene, title, description], place) => ({
      ...{ id: `${entry.id}-${index + 1}-${place + 1}`, genre: entry.genre, title, description },
      ...{ scenes: [scene, scene, ...entry.scenes], duration: 1800, lines },
      episode: { of: entry.id, season: index + 1, number: place + 1 },
    }));
  return { ...entry, seasons: seasons.map(episodes) };
}

export const SERIES: readonly Series[] = [
  series(
    {
      id: 'outer-worlds',
      title: 'Outer Worlds',
      genre: 'Science',
      description: 'Rings of ice, rain made of diamond, and the small machines sent out to look.',
      scenes: ['outer-worlds'],
    },
    SPACE,
    [
      ['lantern-news', 'Leaving Home', 'Every journey begins with a look back.'],
      ['sleep-sounds', 'The Near Side', 'What the Moon does to our seas.'],
      ['red-planet', 'Red Dust', 'A dry world that remembers water.'],
      ['outer-worlds', 'The Rings', 'Wider than twenty Earths, and thinner than a house is tall.'],
      ['northern-light', 'Solar Wind', 'The storm that lights the poles.'],
    ],
    [
      ['sea-of-sand', 'The Dunes of Titan', 'A desert under an orange sky.'],
      ['lantern-music', 'Signals', 'Listening for a voice in the noise.'],
    ],
  ),
  series(
    {
      id: 'forest-year',
      title: 'A Forest Year',
      genre: 'Nature',
      description: 'One valley, four seasons, and everything that calls it home.',
      scenes: ['lantern-wild'],
    },
    NATURE,
    [
      ['lantern-wild', 'Spring', 'The sap rises, and the race for light begins.'],
      ['slow-water', 'Summer', 'Long days beside the lake.'],
      ['high-passes', 'Autumn', 'Time to store, or time to leave.'],
      ['winter-wood', 'Winter', 'The forest holds its breath.'],
    ],
  ),
];

export const EPISODES = SERIES.flatMap(({ seasons }) => seasons.flat());

/** Each is a stream that every origin has. */
export const TEST_CARDS = [
  ['blue', 'SmoothStreaming', 'film/smooth.ism/Manifest'],
  ['green', 'DASH', 'film/dash.mpd'],
  ['amber', 'HLS', 'film/hls.m3u8'],
  ['violet', 'SmoothStreaming, ClearKey', 'protected/smooth.ism/Manifest'],
  ['blue', 'DASH, ClearKey', 'protected/dash.mpd'],
].map(([colour = '', title = '', path = ''], index) => ({
  ...{ id: `test-card-${index + 1}`, colour, title, path },
  isProtected: path.startsWith('protected'),
}));
