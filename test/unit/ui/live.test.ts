import assert from 'node:assert/strict';
import { button } from '../../../src/screens';
import { aPlayer } from '../../../src/test-kit';
import { FAKE_EPOCH } from '../../../src/testing/fake-clock';
import { anApp, anItem, times } from './app-rig';

const MINUTE = 60000;
const minute = (count: number) => new Date(FAKE_EPOCH + count * MINUTE);
const CHANNELS = Array.from({ length: 20 }, (_, i) => anItem(`Channel ${i + 1}`, { live: true }));

/** Half-hour programmes, of which number 0 began ten minutes before the app. */
function schedule({ id }, from: Date, to: Date) {
  const first = Math.floor((+from - +minute(-10)) / (30 * MINUTE));
  return Array.from({ length: (+to - +from) / (30 * MINUTE) + 1 }, (_, i) => ({
    title: `${id} show ${first + i}`,
    start: minute((first + i) * 30 - 10),
    end: minute((first + i) * 30 + 20),
  }));
}

async function tunedIn({ window = 3600, hooks = {}, builder = aPlayer() } = {}) {
  const app = await anApp({
    catalogue: async () => ({ rows: [{ title: 'Channels', items: CHANNELS }] }),
    builder,
    stream: { window },
    hooks: { schedule, ...hooks },
  });
  await app.pressAndSettle('ok');
  await app.wait(1);
  const shows = (words: string) => app.texts().some((text) => text.includes(words));
  const minutesIn = () => Math.round((app.player.progress.wallClock! - FAKE_EPOCH) / MINUTE);
  const time = (count: number) => app.shell.navigator.first.time(minute(count));
  return { ...app, shows, minutesIn, time };
}

describe('a channel with a schedule', () => {
  it('names now and next, and moves on with the programme', async () => {
    const { shows, time, wait, press } = await tunedIn();
    assert.ok(shows('Channel 1 show 0') && shows(`${time(-10)} – ${time(20)}`));
    assert.ok(shows(`Next at ${time(20)}: Channel 1 show 1`));
    await wait(21 * 60);
    press('ok');
    assert.ok(shows(`Next at ${time(50)}: Channel 1 show 2`));
  });

  it('marks where programmes begin, and scrubs by the time of day', async () => {
    const { press, view, time, wait } = await tunedIn();
    press('up');
    await wait(0);
    const { marks, startLabel } = view().playback!.controls!.timeline;
    assert.deepEqual(
      marks.map(({ at, label }) => [Math.round(at * 60), label]),
      [
        [20, time(-40)],
        [50, time(-10)],
      ],
    );
    assert.equal(startLabel, time(-60.1));
    press(...times(3, 'left'));
    assert.ok(view().playback!.controls!.timeline.scrub!.label.startsWith(time(-0.6)));
  });

  it('restarts the programme that is on, and names what is at the viewer’s position', async () => {
    const { press, choose, minutesIn, shows, player, wait } = await tunedIn();
    press('ok');
    await choose('Restart');
    assert.equal(minutesIn(), -10);
    assert.ok(shows('Channel 1 show 0') && !shows('no longer available'));
    player.seekTo(player.progress.position - 60);
    await wait(0);
    assert.ok(shows('Channel 1 show -1'));
  });

  it('restarts what was paused, though another programme has begun since', async () => {
    const { press, choose, minutesIn, player, wait } = await tunedIn();
    press('pause');
    await wait(25 * 60);
    await choose('Restart');
    await wait(1);
    assert.deepEqual([minutesIn(), player.state], [-10, 'playing']);
  });

  it('lets OK and Back finish a channel number during a pre-roll', async () => {
    const advert = { url: 'https://cdn.test/advert.mpd' };
    const resolve = ({ url }) => ({ url, breaks: [{ at: 0, items: [advert] }] });
    const builder = aPlayer().withStream({ duration: 30 }, advert.url);
    const { press, player } = await tunedIn({ hooks: { resolve }, builder });
    assert.ok(player.break);
    press('2', 'back');
    assert.deepEqual([player.item?.id, player.state], ['Channel 1', 'playing']);
    press('2', 'ok');
    assert.deepEqual([player.item?.id, player.playWhenReady], ['Channel 2', true]);
  });

  it('says so when the programme began before the window', async () => {
    const { press, choose, minutesIn, shows } = await tunedIn({ window: 300 });
    press('ok');
    await choose('Restart');
    assert.deepEqual([minutesIn(), shows('no longer available')], [-5, true]);
  });

  it('starts at a time of day, but not the next channel too', async () => {
    const firstScreen = (app) =>
      button('Go', () => app.play(CHANNELS[0], { at: minute(-40), among: CHANNELS }));
    const { minutesIn, pressAndSettle, wait } = await tunedIn({ hooks: { firstScreen } });
    assert.equal(minutesIn(), -40);
    await pressAndSettle('channelUp');
    await wait(2);
    assert.equal(Math.abs(minutesIn()), 0);
  });

  it('lists the channels over the picture, which plays on until another is chosen', async () => {
    const { press, choose, wait, shows, player, focus, texts } = await tunedIn();
    press('ok');
    await choose('Channels');
    press(...times(9, 'down'));
    await wait(1);
    assert.ok(shows('Channel 10 show 0') && !texts().includes('Channel 20'));
    assert.match(focus(), /^Channel 10\b/);
    assert.deepEqual([player.item?.id, player.state], ['Channel 1', 'playing']);
    press('ok');
    assert.equal(player.item?.id, 'Channel 10');
  });

  for (const [name, hook] of Object.entries({
    'is missing': undefined,
    fails: () => Promise.reject(new Error('Down')),
    'never comes': () => new Promise(() => undefined),
    'is nonsense': () => [{ title: {}, start: 'soon' }, null],
  })) {
    it(`plays as a plain channel if that ${name}`, async () => {
      const { press, texts, player } = await tunedIn({ hooks: { schedule: hook } });
      press('ok');
      assert.ok(texts().includes('Channel 1') && !texts().includes('Restart'));
      assert.equal(player.state, 'playing');
    });
  }
});
