import assert from 'node:assert/strict';
import type { RemoteKey } from '../../../../src/core/ports/keys';
import { guideScreen, type AppHooks, type PlayOptions } from '../../../../src/screens';
import { FAKE_EPOCH } from '../../../../src/testing/fake-clock';
import type { Part } from '../../../../src/ui/drawing/part';
import { anItem, focusesIn, times } from '../app-rig';
import { ARABIC, never, open } from './rig';

const HOUR = 3600 * 1000;
const channels = (count: number) =>
  Array.from({ length: count }, (_, index) => anItem(`C${index + 1}`, { live: true }));

/** Each is named by its channel, and by its start in hours from the launch. */
const show = (channel: string, hour: number, hours = 1) => ({
  title: `${channel} ${hour}`,
  start: new Date(FAKE_EPOCH + hour * HOUR),
  end: new Date(FAKE_EPOCH + (hour + hours) * HOUR),
});

const hourly = ({ id }: { id: string }, from: Date, to: Date) =>
  Array.from({ length: (+to - +from) / HOUR }, (_, i) => show(id, (+from - FAKE_EPOCH) / HOUR + i));

const partsIn = (part: Part | false | undefined): number =>
  part ? (part.children ?? []).reduce((sum, child) => sum + partsIn(child), 1) : 0;

async function openGuide(
  schedule: AppHooks['schedule'] = hourly,
  firstScreen = guideScreen(channels(20)),
  options = {},
) {
  const calls: string[] = [];
  const app = await open(
    { firstScreen, schedule: (...span) => (calls.push(span[0].id), schedule(...span)) },
    options,
  );
  /** At a remote's rate. Gives the most parts that any drawing had. */
  async function hold(key: RemoteKey, presses: number) {
    let most = 0;
    for (let press = 0; press < presses; press++) {
      app.platform.press(key, { repeat: press > 0 });
      await app.wait(0.05);
      most = Math.max(most, partsIn(app.shell.drawing()));
      assert.equal(focusesIn(app.shell).length, 1);
    }
    await app.wait(0.5);
    return most;
  }
  return { ...app, calls, hold };
}

describe('the guide', () => {
  const zone = process.env.TZ;
  beforeEach(() => (process.env.TZ = 'UTC'));
  after(() => (zone ? (process.env.TZ = zone) : delete process.env.TZ));

  it('opens on what is on now, says when and where, and keeps up with the clock', async () => {
    const { heard, wait, focus, shows } = await openGuide();
    assert.match(await heard(), /^C1 0, C1 · Today · 12:00\sPM – 1:00\sPM$/);
    assert.ok(shows('LIVE'));
    await wait(3630);
    assert.equal(focus(), 'C1 1');
  });

  it('plays the channel, its catch-up or its past, and says what is still to come', async () => {
    const { press, shell, texts } = await openGuide(() => [
      { ...show('C', -2), catchUp: anItem('Again') },
      ...[-1, 0, 1].map((hour) => show('C', hour)),
    ]);
    const played: unknown[] = [];
    shell.viewing.play = ({ id }, { at }: PlayOptions) => void played.push([id, at]);
    await press('down', 'ok', 'left', 'ok', 'left', 'ok', ...times(3, 'right'), 'ok');
    assert.deepEqual(played, [
      ['C2', undefined],
      ['C2', show('C', -1).start],
      ['Again', undefined],
    ]);
    assert.match(texts().join(), /This has not started yet. It is on at 1:00\sPM/);
  });

  it('gives the channel keys its channels, and comes back as it was left', async () => {
    const { press, player, focus } = await openGuide();
    await press('channelDown', 'ok');
    assert.deepEqual([player.item?.id, player.playlist.items.length], ['C8', 20]);
    await press('stop');
    assert.equal(focus(), 'C8 0');
  });

  it('keeps its time through a long programme, and scrolls along one', async () => {
    const { press, focus } = await openGuide((channel, from, to) =>
      channel.id === 'C2' ? [show('Long', -5, 12), show('After', 7)] : hourly(channel, from, to),
    );
    await press('right', 'down', 'down');
    assert.equal(focus(), 'C3 1');
    await press('up', 'right');
    assert.equal(focus(), 'Long -5');
    for (let step = 0; step < 5 && focus() === 'Long -5'; step++) await press('right');
    assert.equal(focus(), 'After 7');
  });

  it('changes day by the bar, the winding keys and the pointer, as far as it may', async () => {
    const guide = guideScreen(channels(20), { daysBack: 1, daysAhead: 2 });
    const { press, click, focus } = await openGuide(hourly, guide);
    await press('down', 'back', 'right');
    assert.equal(focus(), 'Tomorrow');
    await press('down');
    assert.equal(focus(), 'C2 24');
    await press(...times(3, 'fastForward'));
    assert.equal(focus(), 'C2 48');
    await click('Yesterday');
    assert.equal(focus(), 'C2 -24');
    await press(...times(30, 'left'));
    assert.equal(focus(), 'C2 -36');
    await click('Today');
    assert.equal(focus(), 'C2 0');
  });

  it('keeps the time of day across a change of the clocks', async () => {
    // The launch is in June, and the clocks go back in October.
    process.env.TZ = 'Europe/London';
    const { hold, focus } = await openGuide(hourly, guideScreen(channels(1), { daysAhead: 150 }));
    await hold('fastForward', 150);
    assert.equal(focus(), `C1 ${150 * 24 + 1}`);
  });

  it('has half hours on the clock where the zone is a quarter off', async () => {
    process.env.TZ = 'Asia/Kathmandu';
    const { texts } = await openGuide();
    assert.ok(texts().some((text) => /^5:30\sPM$/.test(text)));
  });

  it('takes the pointer along the hours, and onto a channel', async () => {
    const { click, focus, player } = await openGuide();
    await click('Later');
    await click('C3 3');
    assert.deepEqual([focus(), player.item], ['C3 3', undefined]);
    await click('C5');
    assert.equal(player.item?.id, 'C5');
  });

  it('runs from the right in Arabic', async () => {
    const { press, focus } = await openGuide(hourly, undefined, ARABIC);
    await press('left');
    assert.equal(focus(), 'C1 1');
  });

  it('gives the focus to a gap, a wait and a failure, and mends the failure', async () => {
    let isDown = true;
    const { press, focus, wait, player } = await openGuide((channel, from, to) => {
      if (channel.id === 'C1') return [show('C1', 0), show('C1', 2)];
      if (channel.id === 'C2') return never();
      return isDown ? Promise.reject(new Error('down')) : hourly(channel, from, to);
    });
    const stops = [];
    for (const key of ['right', 'right', 'down', 'down'] as const)
      stops.push(await press(key).then(focus));
    assert.deepEqual(stops, [
      'No programme information',
      'C1 2',
      'Loading',
      'We can’t load these programmes',
    ]);
    isDown = false;
    await wait(16);
    assert.equal(focus(), 'C3 2');
    await press('left', 'left', 'up', 'ok');
    assert.equal(player.item?.id, 'C2');
  });

  it('takes the catalogue’s channels, each once, and pages no row of films', async () => {
    const [one, two, three] = channels(3);
    const rows = [
      { title: 'Films', items: [anItem('Film')], more: () => assert.fail('paged') },
      { title: 'Live', items: [one], more: async () => ({ items: [two, one] }) },
    ];
    const more = async () => ({ rows: [{ title: 'More', items: [three] }] });
    const app = await open({ firstScreen: guideScreen(), catalogue: async () => ({ rows, more }) });
    assert.deepEqual(
      app
        .texts()
        .filter((text) => /^C\d$/.test(text))
        .slice(-3),
      ['C1', 'C2', 'C3'],
    );
    assert.deepEqual([app.focus(), app.warnings], ['No programme information', []]);
  });

  it('says so when there are no channels, and refuses days that make no sense', async () => {
    assert.ok((await openGuide(hourly, guideScreen([]))).shows('There are no channels yet'));
    assert.throws(() => guideScreen([], { daysBack: -1 }), /daysBack/);
  });

  describe('of 300 channels by 14 days', () => {
    const large = () => openGuide(hourly, guideScreen(channels(300), { daysAhead: 6 }));
    /** Nine rows, each across two of the schedule's blocks. */
    const SCREENFUL = 18;

    it('asks for nothing that a key held down the channels passes', async () => {
      const { hold, calls, focus } = await large();
      assert.ok(calls.splice(0).length <= SCREENFUL);
      const parts = await hold('down', 299);
      assert.equal(focus(), 'C300 0');
      assert.ok(parts <= 250 && calls.length <= SCREENFUL, `${parts} parts, ${calls.length} calls`);
    });

    it('asks for one channel alone while a key is held along all the days', async () => {
      const { hold, calls, focus } = await large();
      await hold('rewind', 7);
      await hold('left', 15);
      calls.length = 0;
      const parts = await hold('right', 14 * 24);
      assert.equal(focus(), `C1 ${6 * 24 + 11}`);
      const most = 14 * 4 + SCREENFUL;
      assert.ok(parts <= 250 && calls.length <= most, `${parts} parts, ${calls.length} calls`);
    });
  });
});
