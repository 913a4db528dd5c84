import assert from 'node:assert/strict';
import type { MediaResponse, ThumbnailTile } from '../../../src/core';
import type { XmlNode } from '../../../src/media/manifest/mpd';
import { dashTileAt, imageSetsOf } from '../../../src/media/thumbnails/dash';
import { hlsThumbnails } from '../../../src/media/thumbnails/hls';
import { xml } from '../shaka/fake-presentation';

const BASE = 'https://cdn.test/film/';
const brief = (tile?: ThumbnailTile) =>
  tile &&
  [
    tile.url.replace(BASE, ''),
    `${tile.start}-${tile.end}`,
    ...Object.values(tile.region ?? {}),
  ].join(' ');

describe('DASH thumbnails', () => {
  const grid = (value: string) =>
    xml('EssentialProperty', { schemeIdUri: 'http://dashif.org/guidelines/thumbnail_tile', value });
  const size = (id: string, width: number, layout = '5x2') =>
    xml('Representation', { id, bandwidth: '900', width: `${width}`, height: '360' }, grid(layout));
  const images = (...children: XmlNode[]) =>
    xml('AdaptationSet', { mimeType: 'image/jpeg' }, ...children);
  const template = (attributes: object, ...entries: object[]) =>
    xml(
      'SegmentTemplate',
      attributes,
      xml('SegmentTimeline', {}, ...entries.map((s) => xml('S', s))),
    );
  const at = (positions: number[], ...children: XmlNode[]) => {
    const sets = imageSetsOf(xml('MPD', {}, ...children), `${BASE}m.mpd`);
    return positions.map((position) => brief(dashTileAt(sets, position)));
  };

  it('run along each row of numbered images, in the size that suits a TV', () => {
    const numbered = template({
      media: '$RepresentationID$/$Number%03d$.jpg?a&amp;b',
      duration: '100',
    });
    const video = xml('AdaptationSet', { mimeType: 'video/mp4' }, numbered, size('video', 1600));
    const set = images(numbered, size('small', 400), size('right', 1600), size('huge', 6400));
    assert.deepEqual(at([0, 49, 175], xml('Period', {}, video, set)), [
      'right/001.jpg?a&b 0-10 0 0 320 180',
      'right/001.jpg?a&b 40-50 1280 0 320 180',
      'right/002.jpg?a&b 170-180 640 180 320 180',
    ]);
  });

  it('follow a timeline with a gap, and its offset', () => {
    const timed = template(
      {
        media: '$Time$-$Number$.jpg',
        timescale: '10',
        presentationTimeOffset: '500',
        startNumber: '7',
      },
      { t: '500', d: '20', r: '1' },
      { d: '40' },
      { t: '600', d: '10', r: '-1' },
    );
    assert.deepEqual(at([3, 5, 9, 12.5], xml('Period', {}, images(timed, size('a', 320, '1x1')))), [
      '520-8.jpg 2-4',
      '540-9.jpg 4-8',
      undefined,
      '620-12.jpg 12-13',
    ]);
  });

  it('may be listed one by one', () => {
    const urls = ['a.jpg', 'b.jpg'].map((media) => xml('SegmentURL', { media }));
    const set = images(xml('SegmentList', { duration: '100' }, ...urls), size('a', 1600));
    assert.deepEqual(at([110, 200], xml('Period', {}, set)), [
      'b.jpg 110-120 320 0 320 180',
      undefined,
    ]);
  });

  it('begin again in each period that has any, under its base URLs', () => {
    const set = images(template({ media: '$Number$.jpg', duration: '10' }), size('a', 320, '1x1'));
    assert.deepEqual(
      at(
        [5, 35, 62],
        xml('BaseURL', {}, ' media/ '),
        xml('Period', { duration: 'PT30S' }, set),
        xml('Period', { duration: 'PT15S' }),
        xml('Period', {}, xml('BaseURL', {}, 'part-2/'), set),
      ),
      ['media/1.jpg 0-10', undefined, 'media/part-2/2.jpg 55-65'],
    );
  });

  it('are left out where the set makes no sense', () => {
    const usual = template({ media: 'a.jpg', duration: '10' });
    for (const set of [
      images(size('no template', 1600)),
      images(template({ media: 'a.jpg' }), size('no duration', 1600)),
      images(template({ media: 'a.jpg', duration: '0' }), size('no length', 1600)),
      images(usual, size('no layout', 1600, 'many')),
      images(usual, size('no tiles', 1600, '0x0')),
      images(usual, size('no width', NaN)),
    ]) {
      assert.deepEqual(at([1], xml('Period', {}, set)), [undefined]);
    }
  });
});

describe('HLS thumbnails', () => {
  const playlist = (path: string, ...lines: string[]) =>
    ({
      url: BASE + path,
      body: new TextEncoder().encode(['#EXTM3U', ...lines, ''].join('\r\n')).buffer,
    }) as MediaResponse;
  const main = playlist(
    'main.m3u8',
    '#EXT-X-IMAGE-STREAM-INF:BANDWIDTH=1,RESOLUTION=640x360,CODECS="jpeg",URI="large.m3u8"',
    '#EXT-X-IMAGE-STREAM-INF:BANDWIDTH=1,RESOLUTION=320x180,CODECS="jpeg",URI="images/a,b.m3u8"',
  );
  const TILES = '#EXT-X-TILES:RESOLUTION=320x180,LAYOUT=2x2,DURATION=5';
  const at = (
    positions: number[],
    lines: string[],
    wallClockAt?: (at: number) => number | undefined,
  ) => {
    const find = hlsThumbnails(main, wallClockAt);
    const fetchIndex = async (url: string) => playlist(url.replace(BASE, ''), ...lines);
    return Promise.all(positions.map(async (position) => brief(await find(position, fetchIndex))));
  };

  it('are tiles or whole images, with gaps, and a last image that is part full', async () => {
    const lines = [
      ...['#EXTINF:20,', TILES, '1.jpg', '#EXTINF:10,', '#EXT-X-GAP', 'gap.jpg'],
      ...['#EXTINF:4,', 'whole.jpg', TILES, '#EXTINF:7.0,', '2.jpg'],
    ];
    assert.deepEqual(await at([12, 25, 31, 40, 42], lines), [
      'images/1.jpg 10-15 0 180 320 180',
      undefined,
      'images/whole.jpg 30-34',
      'images/2.jpg 39-41 320 0 320 180',
      undefined,
    ]);
  });

  it('are matched by date while live, and left out with no dates', async () => {
    const DATE = '2026-06-01T12:00:00Z';
    const lines = ['#EXTINF:20,', TILES, '1.jpg', '#EXTINF:20,', TILES, '2.jpg'];
    const dated = [`#EXT-X-PROGRAM-DATE-TIME:${DATE}`, ...lines];
    const wallClockAt = (position: number) => Date.parse(DATE) + (position - 10) * 1000;
    assert.deepEqual(await at([5, 36], dated, wallClockAt), [
      undefined,
      'images/2.jpg 35-40 320 0 320 180',
    ]);
    assert.deepEqual(await at([36], lines, wallClockAt), [undefined]);
    assert.deepEqual(await at([36], dated, () => undefined), [undefined]);
  });

  it('ask for nothing where the stream has none', () => {
    assert.equal(
      hlsThumbnails(playlist('main.m3u8'))(1, () => assert.fail()),
      undefined,
    );
  });
});
