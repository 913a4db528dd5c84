// The back end of the manual's recipes. It runs in Node and in the page.

const ARTWORK = ['high-passes', 'red-planet', 'slow-water', 'sea-of-sand', 'winter-wood'];

export const title = (name: string, more = {}, index = name.length) => ({
  id: name.toLowerCase().replace(/ /g, '-'),
  title: name,
  url: `programme:${name}`,
  details: 'Documentary · 30 min',
  description: `About ${name}, over a year above the tree line.`,
  image: `static/artwork/${ARTWORK[index % ARTWORK.length]}.jpg`,
  backdrop: `static/artwork/${ARTWORK[index % ARTWORK.length]}-large.jpg`,
  ...more,
});

const numbered = (name: string, from: number, count: number, more = {}) =>
  Array.from({ length: count }, (_, i) => title(`${name} ${from + i + 1}`, more, from + i));

const ENGLISH = [
  {
    title: 'Featured',
    items: [title('Free'), title('Rated', { rated: true }), title('Paid', { paid: true }, 2)],
  },
  {
    title: 'Channels',
    items: [title('News', { live: true }), title('Late', { live: true, rated: true })],
  },
];
const ARABIC = [
  {
    title: 'مختارات',
    items: ['الممرات العالية', 'الكوكب الأحمر 2', 'ماء بطيء (HD)'].map((name, index) =>
      title(
        name,
        {
          url: '/streams/clip/dash.mpd',
          details: 'وثائقي · 30 دقيقة',
          description: 'عام كامل فوق خط الأشجار.',
        },
        index,
      ),
    ),
  },
];

const HALF_HOUR = 1800e3;

const halfHours = (channel: string, from: number, to: number) =>
  Array.from({ length: (to - from) / HALF_HOUR }, (_, index) => {
    const start = new Date(from + index * HALF_HOUR);
    const title = `${channel} at ${start.toISOString().slice(11, 16)}`;
    return { title, start, end: new Date(+start + HALF_HOUR) };
  });

export function mockApi(streamOf: (id: string) => string) {
  const state = { calls: [] as string[], paired: false, tokens: 0, saved: [] as unknown[] };
  const noting = <Answer>(call: string, answer: Answer) => {
    state.calls.push(call);
    return Promise.resolve(answer);
  };
  return {
    state,
    home: (language = 'en') => noting('home', { rows: language === 'ar' ? ARABIC : ENGLISH }),
    category: (name: string, offset: number) =>
      noting(
        `${name} from ${offset}`,
        name === 'series'
          ? { items: numbered('Series', 0, 6, { seasons: 3 }), total: 6 }
          : { items: numbered('Film', offset, 50), total: 5000 },
      ),
    seasons: (id: string) =>
      noting(
        `${id} seasons`,
        [1, 2, 3].map((season) => ({
          title: `Season ${season}`,
          episodes: numbered(`S${season} Episode`, 0, 8),
        })),
      ),
    search: (query: string) =>
      noting(`search ${query}`, { items: query.includes('x') ? [] : numbered(query, 0, 14) }),
    programmes: (id: string, start: Date, end: Date) =>
      noting(`programmes ${id}`, [{ title: `All of ${id}`, start, end }]),
    myList: () => noting('myList', { items: numbered('Saved', 0, 30) }),
    play: (id: string) => noting(`play ${id}`, { url: streamOf(id), token: `t${++state.tokens}` }),
    schedule: (id: string, from: Date, to: Date) =>
      noting(`schedule ${id}`, halfHours(id, +from, +to)),
    cuts: (id: string) => noting(`cuts ${id}`, { titlesIn: 2, titlesOut: 30, creditsIn: 560 }),
    adverts: (id: string) => noting(`adverts ${id}`, [{ id: 'advert', url: streamOf('advert') }]),
    isSignedIn: () => state.paired,
    signOut: () => noting('signOut', void (state.paired = false)),
    startPairing: () =>
      noting('pair', {
        code: 'WDJB-MJHT',
        url: 'https://example.com/tv',
        qrUrl: 'https://example.com/tv?code=WDJB-MJHT',
        expiresIn: 600,
      }),
    isPaired: () => noting('isPaired', state.paired),
    checkPin: (pin: string) => noting('checkPin', pin === '2468'),
    positions: () => noting('positions', [{ id: 'paid', position: 20, duration: 60 }]),
    savePosition: (point: unknown) => noting('savePosition', void state.saved.push(point)),
  };
}
