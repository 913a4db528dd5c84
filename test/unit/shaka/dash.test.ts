import assert from 'node:assert/strict';
import { Superseded } from '../../../src/core';
import type { XmlNode } from '../../../src/media/manifest/mpd';
import { xml } from './fake-presentation';
import { aTranslator, failureOf } from './translator-rig';

const stream = (template: XmlNode) => xml('AdaptationSet', {}, template, xml('Representation'));

function liveMpd(attributes = {}, fragments = 10) {
  const timeline = xml('SegmentTimeline', {}, xml('S', { d: '2', r: String(fragments - 1) }));
  const period = xml('Period', { start: 'PT0S' }, stream(xml('SegmentTemplate', {}, timeline)));
  return xml('MPD', { type: 'dynamic', ...attributes }, period);
}

describe('the Shaka translator, given DASH', () => {
  it('says what a rung is in each period, from the first choice on', async () => {
    const mpd = xml(
      'MPD',
      {},
      xml('Period', { id: 'film' }),
      xml('Period', { id: 'ad', start: 'PT20S' }),
    );
    const film = { bandwidth: 3e6, width: 1280, height: 720, codecs: 'avc1.64001f' };
    const ad = { ...film, bandwidth: 1e6, width: 640, height: 360 };
    const rig = aTranslator({ mpd, video: [{ ...film, matchedStreams: [film, ad] }] });
    let offered;
    const choose = ({ rungs }) => ({ rung: (offered = rungs[0]) });
    const { tracks } = await rig.load({}, { choose }).prepared();
    const periods = { ad: { bitrate: 1e6, codec: 'avc1.64001f', width: 640, height: 360 } };
    assert.deepEqual([tracks.rungs[0].periods, offered.periods], [periods, periods]);
  });

  for (const [name, availabilityStartTime, zero] of [
    ['counts the wall clock from the start of availability', '2026-06-01T14:00:00+02:00', 12],
    ['takes a start with no zone for UTC', '2026-06-01T09:00:00', 9],
    ['gives no wall clock that would be in 1970', '1970-01-01T00:00:00Z', undefined],
  ] as const) {
    it(name, async () => {
      const rig = aTranslator({ mpd: liveMpd({ availabilityStartTime }), window: 30 });
      await rig.load().prepared();
      const { position, wallClock } = rig.decoder.status();
      assert.equal(wallClock, zero && Date.UTC(2026, 5, 1, zero) + Math.round(position * 1000));
    });
  }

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
    rig.engine.host.notify({ type: 'manifest' });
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
      const mpd = xml('MPD', {}, xml('Period', { duration: 'PT1H' }, stream(template)));
      assert.equal((await failureOf(aTranslator({ mpd }).load())).code, 'LIMIT_EXCEEDED');
    });
  }

  it('does not count the fragments that have left the window of an old channel', async () => {
    const numbered = stream(xml('SegmentTemplate', { duration: '2' }));
    const periods = ['PT0S', 'P14D'].map((start) => xml('Period', { start }, numbered));
    const rig = aTranslator({ mpd: xml('MPD', { type: 'dynamic' }, ...periods), window: 30 });
    assert.equal((await rig.load().prepared()).timeline.periods.length, 2);
  });

  const at = (second: number) => ({ publishTime: new Date(1000 * second).toISOString() });
  for (const [what, refresh, isTaken] of [
    ['an older copy', liveMpd(at(88), 4), false],
    ['an older copy with the same date', liveMpd(at(100), 4), false],
    ['the same copy', liveMpd(at(100)), true],
    ['a packager that has started again', liveMpd(at(102), 1), true],
    ['a spare packager whose clock is behind', liveMpd(at(40), 11), true],
  ] as const) {
    it(`${isTaken ? 'takes' : 'ignores'} ${what}`, async () => {
      const rig = aTranslator({ mpd: liveMpd(at(100)), window: 30 });
      await rig.load().prepared();
      const inspect = () => rig.engine.host.inspectMpd(refresh);
      if (isTaken) assert.doesNotThrow(inspect);
      else assert.throws(inspect, Superseded);
    });
  }

  it('refreshes on time after a request that was held, however long Shaka would wait', async () => {
    const rig = aTranslator({ mpd: liveMpd({ minimumUpdatePeriod: 'PT2S' }), window: 30 });
    await rig.load().prepared();
    rig.loader.script({ kind: 'manifest' }, { delay: 75 });
    const { response } = rig.engine.request({ kind: 'manifest', url: rig.onDemand.url });
    await rig.wait(75.1);
    await response;
    assert.deepEqual(rig.engine.refreshedAt, []);
    rig.engine.host.notify({ type: 'manifest' });
    await rig.wait(3);
    assert.equal(rig.engine.refreshedAt.length, 1);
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
