import assert from 'node:assert/strict';
import { defaultLoadErrorHandling, Superseded } from '../../../src/core';
import { aPlayer, FAKE_URL, type PlayerRig } from '../../../src/test-kit';

const BACKUP = 'https://backup.test/v2/film/manifest.mpd?key=b';
const highest = { select: ({ rungs }) => rungs.at(-1) };
const streaming = (options = {}) =>
  aPlayer()
    .withOptions({ trackSelection: highest, ...options })
    .overNetwork({ latency: 0.05 });
const stalls = ({ events }: PlayerRig) =>
  events.of('state').filter(({ previous }) => previous === 'playing').length;

describe('when the manifest cannot be had', () => {
  it('fails within 5 s of a 404 everywhere, naming the URL and the status', async () => {
    const { player, loader, clock } = streaming().build();
    loader.script({}, { status: 404 });
    player.load({ url: FAKE_URL, fallbackUrls: [BACKUP] });
    await clock.elapse(5);
    assert.deepEqual([player.error?.code, player.error?.status], ['HTTP_STATUS', 404]);
    assert.match(player.error!.message, /manifest at https:.*manifest\.mpd.* answered HTTP 404/);
  });

  it('retries three times, after 0, 1 and 2 s', async () => {
    const { player, loader, clock } = streaming().playing().build();
    loader.script({}, { failure: 'refused' });
    await clock.elapse(60);
    assert.deepEqual(
      loader.requests.map(({ at }) => Math.round(at)),
      [0, 0, 1, 3],
    );
    assert.equal(player.error?.code, 'NETWORK_FAILED');
  });

  it('waits for the network instead, if the TV says that it is offline', async () => {
    const { player, loader, clock, platform } = streaming().playing().build();
    const reconnect = loader.script({}, { failure: 'refused' });
    platform.setOnline(false);
    await clock.elapse(60.5);
    assert.deepEqual([player.state, player.reason], ['loading', 'network']);
    reconnect();
    platform.setOnline(true);
    await clock.elapse(0.2);
    assert.equal(player.state, 'playing');
  });

  const useless = [
    ['an empty one', { body: '' }, 'MANIFEST_MALFORMED', /is empty/],
    ['a sign-in page', { body: '\n<!DOCTYPE html><p>' }, 'MANIFEST_MALFORMED', /captive portal/],
    ['an endless one', { bytes: 1e9 }, 'LIMIT_EXCEEDED', /limit of 32 MB/],
  ] as const;
  for (const [what, reply, code, message] of useless) {
    it(`refuses ${what} at once, and can then load another`, async () => {
      const { player, loader, clock } = streaming().playing().build();
      loader.script({}, reply, 1);
      await clock.elapse(0.1);
      assert.equal(player.error?.code, code);
      assert.match(player.error.message, message);
      player.load({ url: FAKE_URL });
      await clock.elapse(1);
      assert.equal(player.state, 'playing');
    });
  }
});

describe('when one rung is dead', () => {
  for (const reply of [{ status: 404 }, { status: 500 }]) {
    it(`plays on without it after HTTP ${reply.status}, and tries it a minute later`, async () => {
      const rig = streaming().playing().build();
      rig.loader.script({ rungId: 'high' }, reply);
      await rig.clock.elapse(70);
      assert.deepEqual(
        rig.loader.sent({ rungId: 'high' }).map(({ at }) => Math.floor(at / 10)),
        [0, 6],
      );
      assert.deepEqual([stalls(rig), rig.player.state], [0, 'playing']);
    });
  }

  it('does the same on a live stream, after allowing for a late fragment', async () => {
    const rig = streaming().playingLive({ window: 30 }).build();
    await rig.clock.elapse(5);
    rig.loader.script({ rungId: 'high' }, { status: 404 }, 1);
    await rig.clock.elapse(5);
    assert.equal(rig.decoder.rungId, 'high');
    rig.loader.script({ rungId: 'high' }, { status: 404 });
    await rig.clock.elapse(10);
    assert.deepEqual([rig.decoder.rungId, stalls(rig)], ['middle', 0]);
  });

  it('never excludes the last, and fails only when the buffer has run out', async () => {
    const { player, loader, clock, events } = streaming().playing().build();
    loader.script(/\/30\.m4s/, { status: 404 });
    await clock.elapse(29);
    assert.deepEqual([player.state, events.of('recovery').length], ['playing', 2]);
    await clock.elapse(7);
    assert.equal(player.error?.status, 404);
  });

  it('waits out a 500 from every rung only if the stream is live', async () => {
    const film = streaming().playing().build();
    const channel = streaming().playingLive({ window: 30 }).build();
    for (const { loader, clock } of [film, channel]) {
      loader.script({ kind: 'fragment' }, { status: 500 });
      await clock.elapse(20);
    }
    assert.deepEqual([film.player.error?.status, channel.player.state], [500, 'buffering']);
  });

  it('does not blame a rung for a 412', async () => {
    const rig = streaming().playingLive({ window: 30 }).build();
    rig.loader.script({ kind: 'fragment' }, { status: 412 }, 8);
    await rig.clock.elapse(10);
    assert.deepEqual([rig.player.state, rig.events.of('recovery')], ['playing', []]);
  });
});

describe('when a fragment is damaged', () => {
  const cutOff = { body: '\0\0\0\x08moof\0\0\x01\0mdat…' };

  for (const [how, reply] of Object.entries({ cutOff, broken: { failure: 'midway' } as const })) {
    it(`fetches it again if it was ${how}`, async () => {
      const rig = streaming().playing().build();
      rig.loader.script(/\/10\.m4s/, reply, 1);
      await rig.clock.elapse(20);
      assert.deepEqual([rig.loader.sent(/high\/10\./).length, stalls(rig)], [2, 0]);
    });
  }

  it('plays up to one that is bad in every rung, and jumps over it', async () => {
    const { player, decoder, loader, clock, events } = streaming().playing().build();
    loader.script(/\/10\.m4s/, cutOff);
    await clock.elapse(20);
    assert.deepEqual(events.of('discontinuity'), [{ from: 10, to: 12.1, reason: 'skip' }]);
    assert.equal(events.of('warning')[0]?.code, 'MEDIA_MALFORMED');
    assert.deepEqual([player.state, decoder.rungId, decoder.loads], ['playing', 'high', 1]);
  });

  it('does not jump early, after a seek within the buffer before it', async () => {
    const { player, decoder, loader, clock } = streaming().playing().build();
    loader.script(/\/20\.m4s/, cutOff);
    await clock.elapse(8);
    const status = decoder.status.bind(decoder);
    decoder.status = () => ({ ...status(), seeking: true });
    player.seekTo(10);
    await clock.elapse(0.5);
    assert.deepEqual(decoder.seeks, [10]);
  });

  it('jumps over one that a live stream lists and does not have', async () => {
    const { player, loader, clock, events } = streaming().playingLive({ window: 30 }).build();
    loader.script(/\/10010\.m4s/, { status: 404 });
    await clock.elapse(25);
    assert.deepEqual([player.state, events.of('discontinuity')[0]?.reason], ['playing', 'skip']);
  });

  it('ends in an error if they all are', async () => {
    const { player, loader, clock } = streaming().playing().build();
    loader.script({ kind: 'fragment' }, cutOff);
    await clock.elapse(20);
    assert.equal(player.error?.code, 'MEDIA_MALFORMED');
  });
});

describe('when a live stream ends before a fragment that it had announced', () => {
  it('drops the request without an error', async () => {
    const { player, decoder, loader, clock } = streaming().playingLive({ window: 30 }).build();
    await clock.elapse(1);
    loader.script(/never/, { status: 404 });
    const time = { start: 20000, end: 20002 };
    const request = { kind: 'fragment', url: 'https://cdn.test/never', method: 'GET' } as const;
    const outcome = decoder
      .source!.fetch({ ...request, headers: {}, time })
      .response.catch((e) => e);
    decoder.listener!.timelineChanged({ ...player.timeline!, live: false, duration: 20000 });
    await clock.elapse(1);
    assert.ok((await Promise.race([outcome, 'still pending'])) instanceof Superseded);
  });
});

describe('when a film lists a last fragment that is too short to exist', () => {
  it('asks for it once, and ends', async () => {
    const { player, loader, clock } = streaming().playing({ duration: 6.05 }).build();
    loader.script(/\/6\.m4s/, { status: 404 });
    await clock.elapse(8);
    assert.deepEqual([player.state, loader.sent(/\/6\.m4s/).length], ['ended', 1]);
  });
});

describe('when the first CDN is dead', () => {
  const withBackup = () =>
    streaming()
      .withItem({ fallbackUrls: [BACKUP] })
      .playing()
      .build();

  it('starts from the second, and stays there', async () => {
    const { player, loader, clock } = withBackup();
    loader.script(/cdn\.test/, { failure: 'refused' });
    await clock.elapse(1);
    assert.deepEqual([player.state, loader.sent(/cdn\.test/).length], ['playing', 1]);
    assert.deepEqual(
      loader.requests.slice(1, 3).map(({ url }) => url),
      [BACKUP, 'https://backup.test/v2/film/high/0.m4s'],
    );
  });

  for (const reply of [{ status: 503 }, { failure: 'refused' }, { failure: 'hang' }] as const) {
    it(`moves over midway with its buffer whole, after ${JSON.stringify(reply)}`, async () => {
      const rig = withBackup();
      await rig.clock.elapse(10);
      rig.loader.script(/cdn\.test/, reply);
      await rig.clock.elapse(80);
      assert.deepEqual([stalls(rig), rig.decoder.loads, rig.decoder.seeks], [0, 1, []]);
      assert.equal(rig.decoder.rungId, 'high');
    });
  }

  it('goes back to the first, if both die and only that returns', async () => {
    const { player, loader, clock } = withBackup();
    await clock.elapse(10);
    loader.script(/backup\.test/, { failure: 'refused' });
    const revive = loader.script(/cdn\.test/, { failure: 'refused' });
    await clock.elapse(70);
    revive();
    await clock.elapse(5);
    const triedBackup = loader.sent(/backup/).length;
    await clock.elapse(20);
    assert.deepEqual([player.state, loader.sent(/backup/).length], ['playing', triedBackup]);
  });
});

describe('when the network is lost', () => {
  const outages = {
    'refused connections': { failure: 'refused' },
    'a gateway’s 503': { status: 503 },
    'a captive portal': { body: '<html>Sign in</html>' },
    'hung requests': { failure: 'hang' },
  } as const;
  for (const [kind, reply] of Object.entries(outages)) {
    it(`keeps its place through ${kind}, says why, and resumes within 7 s`, async () => {
      const { player, decoder, loader, clock } = streaming().playing().build();
      await clock.elapse(10);
      const reconnect = loader.script({}, reply);
      await clock.elapse(90);
      const place = decoder.position;
      assert.deepEqual([player.state, player.reason], ['buffering', 'network']);
      reconnect();
      await clock.elapse(7);
      assert.equal(player.state, 'playing');
      assert.ok(decoder.position > place && decoder.position <= place + 7);
      assert.equal(decoder.rungId, 'high');
    });
  }

  it('gives up after five minutes, or as long as it is told', async () => {
    const patient = streaming().playing().build();
    const loadErrorHandling = defaultLoadErrorHandling({ maxOutage: 20 });
    const hasty = streaming({ loadErrorHandling }).playing().build();
    for (const [rig, limit] of [[patient, 300] as const, [hasty, 20] as const]) {
      rig.loader.script({ kind: 'fragment' }, { failure: 'refused' });
      await rig.clock.elapse(limit - 1);
      assert.equal(rig.player.state, 'buffering');
      await rig.clock.elapse(4);
      assert.equal(rig.player.error?.code, 'NETWORK_FAILED');
    }
  });
});

describe('when the app has its own load error policy', () => {
  it('shows it the request, the status and the attempt, and does as it says', async () => {
    const seen: unknown[] = [];
    const loadErrorHandling = ({ request, status, attempt }) => {
      seen.push([request.kind, status, attempt]);
      return attempt < 2 ? { action: 'retry', delay: 7 } : { action: 'fail' };
    };
    const { player, loader, clock } = streaming({ loadErrorHandling }).playing().build();
    loader.script({}, { status: 451 });
    await clock.elapse(8);
    assert.deepEqual(seen, [
      ['manifest', 451, 1],
      ['manifest', 451, 2],
    ]);
    assert.deepEqual([loader.requests[1]?.at, player.state], [7, 'error']);
  });
});
