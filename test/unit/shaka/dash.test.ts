import assert from 'node:assert/strict';
import type { XmlNode } from '../../../src/decoders/shaka/wrapper/engine';
import { xml } from './fake-presentation';
import { aTranslator, failureOf } from './translator-rig';

const HOUR = 3_600_000;
const dated = (offset: number) => new Date(Date.now() + offset).toUTCString();

/** How far from the TV's clock, in hours, the time given to Shaka is; undefined if none is given. */
async function clockGiven(
  headers: Record<string, string>,
  attributes = {},
  ...children: XmlNode[]
) {
  const mpd = xml('MPD', { type: 'dynamic', ...attributes }, ...children);
  const rig = aTranslator({ mpd, window: 30 });
  rig.loader.script({ kind: 'manifest' }, { headers });
  await rig.load().prepared();
  const value = mpd.children[0]?.attributes.value;
  return value && Math.round((Date.parse(value) - Date.now()) / HOUR) + 0;
}

describe('the Shaka translator, given DASH', () => {
  it('lists periods, however their times are given', async () => {
    const mpd = xml(
      'MPD',
      { mediaPresentationDuration: 'P0Y0M0DT0H0M30S' },
      xml('Period', { id: 'ident', duration: 'PT4.5S' }),
      xml('Period', { id: 'advert' }),
      xml('Period', { id: 'film', start: 'PT10S' }),
    );
    assert.deepEqual((await aTranslator({ mpd }).load().prepared()).timeline.periods, [
      { id: 'ident', start: 0, end: 4.5 },
      { id: 'advert', start: 4.5, end: 10 },
      { id: 'film', start: 10, end: 30 },
    ]);
  });

  it('tells of a new live period, and not of the window sliding', async () => {
    const periods = ['PT0S', 'PT1010S'].map((start) => xml('Period', { start }));
    const rig = aTranslator({ mpd: xml('MPD', {}, periods[0]), window: 30 });
    const trial = rig.load();
    await rig.wait(5);
    rig.engine.host.inspectMpd(xml('MPD', {}, ...periods));
    await rig.wait(5);
    assert.deepEqual(
      trial.told('timelineChanged').map((timeline) => timeline.periods.length),
      [2],
    );
  });

  const templates = {
    'a repeat count': xml(
      'SegmentTemplate',
      {},
      xml('SegmentTimeline', {}, xml('S', { d: '1', r: '999999999' })),
    ),
    'an open repeat': xml(
      'SegmentTemplate',
      { timescale: '90000' },
      xml('SegmentTimeline', {}, xml('S', { d: '1', r: '-1' })),
    ),
    'a tiny duration': xml('SegmentTemplate', { timescale: '90000', duration: '1' }),
  };
  for (const [trick, template] of Object.entries(templates)) {
    it(`refuses endless fragments made with ${trick}`, async () => {
      const mpd = xml(
        'MPD',
        {},
        xml('Period', { duration: 'PT1H' }, xml('AdaptationSet', {}, template)),
      );
      assert.equal((await failureOf(aTranslator({ mpd }).load())).code, 'LIMIT_EXCEEDED');
    });
  }

  it("takes the time from the manifest's Date and Age", async () => {
    assert.equal(await clockGiven({ date: dated(-HOUR) }), -1);
    assert.equal(await clockGiven({ date: dated(HOUR), age: '3600' }), 2);
  });

  it('takes the time to be no earlier than publication where there is no Date', async () => {
    assert.equal(await clockGiven({}, { publishTime: dated(HOUR) }), 1);
    assert.equal(await clockGiven({}, { publishTime: dated(-HOUR) }), 0);
  });

  it("leaves the time to the manifest's time server where the TV and the Date disagree", async () => {
    assert.equal(await clockGiven({ date: dated(HOUR) }, {}, xml('UTCTiming')), undefined);
  });

  for (const [window, asked, given] of [
    [8, 8, 4],
    [8, 1, 4],
    [60, 0, 5],
    [60, 20, 20],
  ]) {
    it(`puts the edge of a ${window} s window ${given} s back when asked for ${asked}`, async () => {
      const rig = aTranslator({ mpd: xml('MPD', { type: 'dynamic' }), window, delay: asked });
      await rig.load().prepared();
      const { newestMedia, window: seekable } = rig.decoder.status();
      assert.equal(Math.round(newestMedia! - seekable.end), given);
    });
  }

  it('decodes a base64 event, and finds the message inside an SCTE-35 one', async () => {
    const rig = aTranslator();
    const trial = rig.load();
    const nodes = [
      xml('Event', { contentEncoding: 'base64' }, 'AQI='),
      xml('Event', {}, '\n', xml('Signal', {}, xml('Binary', {}, '/DAl'))),
    ];
    for (const eventNode of nodes) {
      const region = {
        schemeIdUri: 'urn:x',
        value: '',
        id: '1',
        startTime: 0,
        endTime: 1,
        timescale: 1,
        eventNode,
      };
      rig.engine.host.notify({ type: 'region', region });
    }
    await trial.prepared();
    assert.equal(trial.heard[0].name, 'prepared');
    assert.deepEqual(
      trial.told('timedEventReached').map(({ data }) => data),
      [new Uint8Array([1, 2]), '/DAl'],
    );
  });
});
