import assert from 'node:assert/strict';
import type { RemoteKey } from '../../../src/core/ports/keys';
import { aPlayer } from '../../../src/test-kit';
import { anApp, anItem, times } from './app-rig';

const ADVERT = { id: 'advert', url: 'https://cdn.test/advert.mpd' };

async function watching(more: object, options = {}) {
  const items = [anItem('One', more), anItem('Two')];
  const app = await anApp({
    catalogue: async () => ({ rows: [{ title: 'Series', items }] }),
    builder: aPlayer().withStream({ duration: 10 }, ADVERT.url),
    ...options,
  });
  await app.pressAndSettle('ok');
  const position = () => Math.round(app.player.progress.position);
  return { ...app, position, on: () => app.decoder.source?.item.id };
}

describe('an intro', () => {
  const markers = { intro: { start: 5, end: 40 } };

  it('is offered to be skipped while it runs', async () => {
    const { wait, press, focus, position, texts } = await watching({ markers });
    await wait(4);
    assert.ok(!texts().includes('Skip intro'));
    await wait(2);
    assert.equal(focus(), 'Skip intro');
    press('ok');
    assert.equal(position(), 40);
    assert.ok(!texts().includes('Skip intro'));
  });

  it('plays on after Back, and can still be skipped from the controls or by pointer', async () => {
    const { wait, press, position, texts, click } = await watching({ markers });
    await wait(6);
    press('back');
    assert.deepEqual([texts().includes('Skip intro'), position()], [false, 6]);
    press('ok');
    await click('Skip intro');
    assert.equal(position(), 40);
  });

  it('may be marked by `resolve`', async () => {
    const hooks = { resolve: (item) => ({ url: item.url, markers }) };
    const { wait, focus } = await watching({}, { hooks });
    await wait(6);
    assert.equal(focus(), 'Skip intro');
  });

  it('stays marked when `resolve` only renews a token', async () => {
    const asked: string[] = [];
    const resolve = ({ url }, { reason }) => {
      asked.push(reason);
      return reason === 'expired' ? { url } : { url, markers };
    };
    const { wait, focus, decoder } = await watching({}, { hooks: { resolve } });
    await wait(1);
    decoder.source!.denied!();
    await wait(6);
    assert.deepEqual([asked.pop(), focus()], ['expired', 'Skip intro']);
  });
});

describe('the credits', () => {
  const item = { markers: { credits: 500 }, startPosition: 495 };

  it('bring next up, which moves on after its countdown and leaves the programme finished', async () => {
    const { wait, texts, player, press } = await watching(item);
    await wait(8);
    assert.ok(texts().includes('Next in 7 sec'), texts().join());
    await wait(8);
    assert.equal(player.item?.id, 'Two');
    press('back');
    assert.ok(!texts().includes('Continue watching'));
  });

  for (const credits of [null, 0]) {
    it(`are unknown where \`resolve\` gives ${credits}`, async () => {
      const hooks = { resolve: ({ url }) => ({ url, markers: { credits } }) };
      const { wait, press, shell } = await watching({}, { hooks });
      await wait(100);
      press('back');
      const [point] = shell.navigator.first.resumePoints.all;
      assert.deepEqual([point?.id, Math.round(point?.position)], ['One', 100]);
    });
  }

  it('roll on for a viewer who asks, or who is in a menu', async () => {
    const asking = await watching(item);
    await asking.wait(6);
    await asking.choose('Watch the credits');
    const busy = await watching(item);
    await busy.wait(1);
    busy.press('ok');
    await busy.click('Audio and subtitles');
    for (const { wait, player } of [asking, busy]) {
      await wait(30);
      assert.equal(player.item?.id, 'One');
    }
  });
});

describe('a break', () => {
  const at = (position: number) => ({ breaks: [{ at: position, items: [ADVERT, ADVERT] }] });

  it('says which advert is on, and counts it down', async () => {
    const { wait, texts } = await watching(at(0));
    await wait(13.5);
    assert.ok(texts().includes('Advert 2 of 2') && texts().includes('0:07'), texts().join());
  });

  it('is cut short by no key, click or wheel', async () => {
    const { wait, press, pointer, player, position } = await watching(at(0));
    const keys = 'left right up down fastForward rewind next previous channelUp channelDown 2 info';
    await wait(1);
    for (const key of keys.split(' ') as RemoteKey[]) press(...times(3, key));
    pointer.wheel('down');
    pointer.click({ kind: 'timeline', at: 0.9 });
    press('play');
    await wait(5);
    assert.deepEqual([player.break?.index, position()], [0, 6]);
    await wait(15);
    assert.deepEqual([player.item?.id, player.break, position()], ['One', undefined, 1]);
  });

  it('can be paused, and left', async () => {
    const { wait, press, player, focus } = await watching(at(0));
    await wait(1);
    press('ok');
    assert.equal(player.state, 'paused');
    press('back');
    assert.deepEqual([player.state, focus()], ['idle', 'One']);
  });

  it('plays when the viewer scrubs over it', async () => {
    const { wait, press, pointer, on, position } = await watching(at(100));
    await wait(1);
    press('ok');
    pointer.click({ kind: 'timeline', at: 0.5 });
    await wait(1);
    assert.equal(on(), 'advert');
    await wait(20);
    assert.deepEqual([on(), position()], ['One', 301]);
  });

  it('leaves the resume point at the programme’s place', async () => {
    const { wait, press, shell } = await watching({ ...at(100), startPosition: 95 });
    await wait(22);
    press('back');
    const [{ id, position, duration }] = shell.navigator.first.resumePoints.all;
    assert.deepEqual([id, Math.round(position), duration], ['One', 100, 600]);
  });
});

describe('a stream with a signed picture', () => {
  it('offers the choice in the menu', async () => {
    const video = ['main', 'sign'].map((role) => ({
      id: role,
      role,
      rungs: [{ id: `${role} rung`, bitrate: 1e6, codec: 'avc1', width: 1280, height: 720 }],
    }));
    const { wait, press, click, choose, decoder } = await watching({}, { stream: { video } });
    await wait(1);
    press('ok');
    await click('Audio and subtitles');
    await choose('With sign language');
    assert.equal(decoder.rungId, 'sign rung');
  });
});
