import assert from 'node:assert/strict';
import { startOrigin } from '../../../src/origin';
import { useOrigin } from '../../support/origin';
import { usePlayerPage } from '../../support/player-page';

describe('playing on demand when things go wrong', () => {
  const page = usePlayerPage();
  const origin = useOrigin();

  it('pauses when autoplay is refused, and plays once it is allowed', async () => {
    await page.open();
    await page.run(() => {
      video.play = () => {
        Reflect.deleteProperty(video, 'play');
        return Promise.reject(new DOMException('No gesture', 'NotAllowedError'));
      };
    });
    await page.load({ url: origin.title({ rungs: ['red'] }).dash });
    await page.waitForState('paused');
    assert.equal(await page.run(() => player.reason), 'autoplay-refused');
    await page.run(() => player.play());
    await page.waitForAdvance(0.1);
  });

  it('plays the last of many loads, stops and releases made at any speed', async () => {
    const { smooth, dash, hls, mp4 } = origin.title({ rungs: ['red'] });
    await page.open();
    await page.run(
      async (urls, last) => {
        const sleep = (ms: number) => new Promise((wake) => setTimeout(wake, ms));
        // The delays are the input: each interrupts a load at another stage.
        for (let turn = 0; turn < 20; turn++) {
          const victim = turn % 3 ? player : SMP.createPlayer({ video });
          if (victim !== player) player.stop();
          if (turn % 5 === 0) victim.preload({ url: urls[turn % 4] });
          victim.load({ url: urls[turn % 4] });
          if (turn % 7) await sleep(turn * 3);
          if (victim !== player) victim.release();
        }
        player.load({ url: last });
      },
      [smooth, dash, hls, mp4],
      origin.title({ rungs: ['green'] }).smooth,
    );
    await page.waitForColour('green');
    await page.waitForAdvance(0.1);
    assert.deepEqual(await page.events('error'), []);
  });

  it('names what is wrong with each bad source, and then plays a good one', async () => {
    const title = origin.title({ rungs: ['red'] });
    const [mpd, smooth] = await Promise.all(
      [title.dash, title.smooth].map(async (url) => (await fetch(url)).text()),
    );
    const entities = '<!DOCTYPE MPD [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;&a;">]>';
    const bad: [string, string, string, RegExp][] = [
      ['empty.mpd', '', 'MANIFEST_MALFORMED', /empty/],
      ['page.mpd', '<!doctype html><html></html>', 'MANIFEST_MALFORMED', /HTML|web page/],
      ['cut.mpd', mpd.slice(0, mpd.indexOf('</AdaptationSet>')), 'MANIFEST_MALFORMED', /cut off/],
      ['entities.mpd', mpd.replace('<MPD', `${entities}<MPD`), 'MANIFEST_MALFORMED', /entities/],
      ['endless.mpd', mpd.replace(/ r="\d+"/, ' r="2000000000"'), 'LIMIT_EXCEEDED', /fragments/],
      ['codec.mpd', mpd.replace(/avc1\.\w+/g, 'vvc9.1'), 'UNSUPPORTED_CODEC', /vvc9\.1/],
      ['other.mpd', '<Catalogue></Catalogue>', 'MANIFEST_MALFORMED', /not a DASH/],
      ['cut.ism/Manifest', smooth.slice(0, smooth.length / 2), 'MANIFEST_MALFORMED', /./],
      ['codec.ism/Manifest', smooth.replace(/H264|AVC1/g, 'WVC1'), 'UNSUPPORTED_CODEC', /WVC1/],
      ['notes', 'Nothing to see', 'UNSUPPORTED_FORMAT', /not SmoothStreaming, DASH/],
      ['noise.mp4', 'Nothing to see', 'UNSUPPORTED_FORMAT', /cannot open/],
    ];
    for (const [name, body] of bad) origin.route(`/bad/${name}`, () => ({ body }));
    bad.push(['missing.mp4', '', 'HTTP_STATUS', /404/]);
    await page.open();

    for (const [name, , code, message] of bad) {
      await page.load({ url: `${origin.url}/bad/${name}?token=s3cret` });
      const error = await page.waitFor(() => player.error && JSON.stringify(player.error));
      assert.equal(JSON.parse(error).code, code, `${name}: ${error}`);
      assert.match(JSON.parse(error).message, message);
      assert.doesNotMatch(error, /s3cret/);
    }
    await page.load({ url: title.dash });
    await page.waitForColour('red');
  });

  it('starts at the edge of DASH timed from 1970 on a TV whose clock is minutes slow', async () => {
    const ahead = await startOrigin({ now: () => Date.now() + 300_000 });
    const channel = ahead.channel({ window: 600, rungs: ['red'], utcTiming: false });
    const mpd = await (await fetch(channel.dash)).text();
    const start = /availabilityStartTime="(.*?)"/.exec(mpd)![1];
    const manifest = mpd
      .replace(`availabilityStartTime="${start}"`, 'availabilityStartTime="1970-01-01T00:00:00Z"')
      .replace(/minimumUpdatePeriod=".*?"/, 'minimumUpdatePeriod="PT1H"')
      .replace(/(<Period[^>]*start=)".*?"/, `$1"PT${Date.parse(start) / 1000}S"`);
    try {
      await page.open();
      await page.load({ url: channel.dash, manifest });
      await page.waitForAdvance(0.1);
      const [first] = ahead.requests({ kind: 'fragment' });
      assert.ok(first.position! > 590, `started at ${first.position}`);
    } finally {
      await ahead.close();
    }
  });

  it('plays on over a gap in the stream', async () => {
    await page.open();
    const title = origin.title({ rungs: ['red'], gap: { start: 4, duration: 4 } });
    await page.load({ url: title.dash, startPosition: 3.6 });
    await page.waitFor(() => video.currentTime > 8.1);
    await page.run(() => player.seekTo(5));
    await page.waitForEvent('seekCompleted');
    await page.waitForAdvance(0.1);
    assert.deepEqual(await page.events('recovery'), []);
  });
});
