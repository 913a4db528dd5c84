import assert from 'node:assert/strict';
import { enterCode, PAIRING_CODE } from '../../support/demo';
import { times } from '../ui/app-rig';
import { useDemo, type Demo } from './rig';

const codeOn = (app: Demo) => PAIRING_CODE.exec(app.texts().join())?.[0];

describe('the demo', () => {
  const { origin, launch } = useDemo();
  const asked = (path: RegExp) => origin.requests({ path }).length;

  describe('in a normal visit', () => {
    it('plays at the first OK, with no sign-in and no warning', async () => {
      const app = await launch();
      await app.press('ok');
      await app.wait(1);
      assert.deepEqual([app.playing(), asked(/pairing/), app.warnings], ['high-passes', 0, []]);
    });

    it('asks nothing of a viewer who only rests on series, and on titles that are locked', async () => {
      const app = await launch();
      for (const key of times(7, 'right')) {
        await app.press(key);
        await app.wait(1);
      }
      assert.deepEqual([app.focus(), app.warnings], ['The Offshore Final', []]);
      assert.deepEqual([asked(/play\/night-shift/), asked(/pairing/)], [1, 0]);
      assert.deepEqual(
        origin.requests(({ status }) => status !== 200),
        [],
      );
    });

    it('pages along a row, and down to the test cards', async () => {
      const app = await launch();
      await app.press(...times(3, 'down'), ...times(12, 'right'));
      assert.equal(app.focus(), 'Winter Wood');
      await app.press('down');
      assert.ok(app.shows('Test cards'));
    });

    it('skips an episode’s intro, and goes on to the next from its credits', async () => {
      const app = await launch();
      await app.choose('Outer Worlds');
      await app.press('ok');
      await app.wait(8);
      await app.choose('Skip intro');
      assert.equal(Math.round(app.player.progress.position), 24);
      app.player.seekTo(1771);
      await app.wait(15);
      assert.equal(app.playing(), 'outer-worlds-1-2');
    });

    it('goes on with an episode from the home screen of a later launch, and then with its series', async () => {
      const earlier = await launch();
      await earlier.link('forest-year-1-2');
      await earlier.wait(60);
      await earlier.press('stop');

      const app = await launch();
      await app.choose('Summer');
      await app.press('ok');
      await app.wait(1);
      assert.ok(app.player.progress.position > 55);
      await app.press('next');
      await app.wait(1);
      assert.equal(app.playing(), 'forest-year-1-3');
    });

    it('plays a pre-roll, and a mid-roll that was sought over', async () => {
      const app = await launch();
      await app.link('northern-light');
      await app.wait(1);
      assert.ok(app.shows('Advert'));
      await app.wait(10);
      app.player.seekTo(900);
      await app.wait(1);
      assert.ok(app.shows('Advert 1 of 2'));
      await app.wait(20);
      assert.ok(!app.shows('Advert') && app.player.progress.position >= 900);
    });

    it('never plays a series as if it were a programme', async () => {
      const app = await launch();
      await app.press('ok', 'next');
      await app.wait(1);
      assert.equal(app.player.item?.id, 'northern-light');
    });

    it('tunes in from the guide, and catches up on what is over', async () => {
      const app = await launch();
      await app.choose('Guide');
      await app.press('ok');
      await app.wait(1);
      assert.deepEqual([app.playing(), app.shows('Next at')], ['lantern-one', true]);
      await app.press('stop', 'left');
      const title = app.focus();
      await app.press('ok');
      await app.wait(10);
      assert.deepEqual(
        [app.player.timeline?.live, app.player.item],
        [false, { ...app.player.item, title }],
      );
    });

    it('has the back end speak German too, once the viewer does', async () => {
      const app = await launch();
      await app.choose('Guide');
      await app.press('back', 'back');
      await app.choose('Settings', 'Language', 'Deutsch');
      await app.press('back', 'back');
      await app.choose('Programm');
      assert.ok(app.shows('Lantern Nachrichten') && app.shows('Die Vorderseite'));
      await app.press('back', 'back');
      await app.choose('Start');
      assert.deepEqual([app.focus(), app.warnings], ['Die hohen Pässe', []]);
    });
  });

  describe('given a title for members', () => {
    it('asks for a sign-in, plays, and asks again only after a sign-out', async () => {
      const app = await launch();
      await app.link('sea-of-sand');
      await enterCode(origin, codeOn(app)!, 'Sam');
      await app.wait(5);
      assert.equal(app.playing(), 'sea-of-sand');
      await app.press('stop');
      await app.link('sea-of-sand');
      assert.equal(codeOn(app), undefined);

      await app.press('stop');
      await app.choose('Settings');
      assert.ok(app.shows('Sam'));
      await app.choose('Account', 'Sign out', 'Sign out');
      await app.link('sea-of-sand');
      assert.ok(codeOn(app));
    });

    it('shows a new code when the first has run out', async () => {
      const app = await launch();
      await app.link('sea-of-sand');
      const first = codeOn(app);
      await app.wait(601);
      assert.notEqual(codeOn(app), first);
      await enterCode(origin, codeOn(app)!);
      await app.wait(5);
      assert.equal(app.playing(), 'sea-of-sand');
    });

    it('goes home on Back, and stops asking the server', async () => {
      const app = await launch();
      await app.link('sea-of-sand');
      await app.press('back');
      await app.wait(10);
      assert.deepEqual([app.focus(), asked(/account/)], ['The High Passes', 0]);
    });
  });

  describe('given a rated title', () => {
    it('plays it only after the right PIN, and renews its token with no second one', async () => {
      const app = await launch({ overNetwork: true });
      await app.link('night-shift');
      await app.press('1', '1', '1', '1');
      assert.ok(app.shows('That PIN is not right'));
      await app.press('1', '2', '3', '4');
      await app.wait(90);
      const before = asked(/play\/night-shift/);
      app.loader.script({ kind: 'fragment' }, { status: 403 }, 1);
      await app.wait(90);
      assert.deepEqual([app.playing(), asked(/play\/night-shift/)], ['night-shift', before + 1]);
      assert.ok(app.player.progress.position > 175);
    });
  });

  it('says why a geo-blocked title does not play, and offers only Back', async () => {
    const app = await launch();
    await app.link('offshore-final');
    assert.deepEqual([app.shows('Not available where you are'), app.focus()], [true, 'Back']);
    await app.press('ok');
    assert.deepEqual([app.focus(), app.warnings], ['The High Passes', []]);
  });

  it('says what is missing when it was packaged with no server', async () => {
    const app = await launch({ hasServer: false });
    assert.ok(app.shows('no server to talk to') && app.shows('--origin'));
  });

  describe('when its back end fails', () => {
    const faults = [{ status: 500 }, { effect: 'reset' }, { effect: 'portal' }] as const;
    const places: [name: string, visit: (app: Demo) => unknown, reached: string][] = [
      ['home', () => {}, 'The High Passes'],
      ['seasons', (app) => app.choose('Outer Worlds'), 'Play: Leaving Home'],
      ['channels', (app) => app.choose('Guide'), 'The Near Side'],
      ['play', (app) => app.press('ok'), 'high-passes'],
    ];
    for (const [name, visit, reached] of places) {
      for (const fault of faults) {
        it(`offers Try again after ${Object.values(fault)} for ${name}, and goes on`, async () => {
          const mend = origin.faults.add({ match: { path: new RegExp(`api/${name}`) }, ...fault });
          const app = await launch();
          await visit(app);
          assert.equal(app.focus(), 'Try again');
          mend();
          await app.press('ok');
          await app.wait(1);
          assert.equal(app.playing() || app.focus(), reached);
        });
      }
    }

    it('plays with no schedule, no account and no resume points, and saves the position later', async () => {
      const match = { path: /schedule|positions|under-way|account/ };
      const mend = origin.faults.add({ match, status: 503 });
      const app = await launch();
      for (const id of ['lantern-news', 'high-passes']) {
        await app.link(id);
        await app.wait(30);
        assert.equal(app.playing(), id);
      }
      await app.press('stop');
      mend();
      await app.wait(120);
      assert.ok((await launch()).shows('Continue watching'));
    });

    it('keeps the newer search’s answer when the older comes late', async () => {
      const app = await launch();
      app.delay((path) => (path.includes('query=s&') ? 5 : 0));
      await app.choose('Search');
      await app.type('s');
      await app.wait(1);
      await app.type('and');
      await app.wait(10);
      assert.deepEqual(
        [asked(/search/), app.shows('Sea of Sand'), app.shows('Passes')],
        [2, true, false],
      );
    });
  });
});

describe('the demo’s guide, with 300 channels', () => {
  const { origin, launch } = useDemo({ channels: 300 });

  it('asks only for what is near, and tunes in to the last', async () => {
    const app = await launch();
    await app.choose('Guide');
    assert.ok(origin.requests({ path: /schedule/ }).length <= 20);
    for (let page = 0; page < 60; page++) app.platform.press('channelDown', { repeat: true });
    await app.wait(1);
    assert.ok(origin.requests({ path: /schedule/ }).length <= 40);
    await app.press('ok');
    await app.wait(1);
    assert.equal(app.playing(), 'local-300');
  });
});
