/** A walk through every screen of the demo. It goes by ids and by keys, since titles may be altered. */
import type { App } from '../../src/lab';
import type { Origin } from '../../src/origin';
import type { TestHooks } from '../../src/ui/host/test-hooks';

declare const smpTestHooks: TestHooks;

export interface Tour {
  readonly app: App;
  readonly origin: Origin;
  /** The interface's words, by name. */
  readonly words: Readonly<Record<string, string>>;
  /** A letter that many titles have. */
  readonly letter: string;
  readonly save: (name: string) => Promise<void>;
}

export async function browse({ app, words, letter, save }: Tour): Promise<void> {
  const { remote, system } = app.tv;
  const open = (name: string): Promise<void> => app.screen.choose(words[name] ?? name);
  const controls = (count: number): Promise<unknown> =>
    app.tv.waitFor((least) => smpTestHooks.controls().length >= least, { args: [count] });

  await app.waitForText(words.continueWatching ?? '');
  await remote.press('up');
  await save('home');
  await remote.press('ok');
  await save('resume');
  await remote.press('back', 'back');
  await save('side-menu');

  await open('search.hint');
  const keys = await app.tv.run(() => smpTestHooks.controls().length);
  await open(letter);
  await controls(keys + 6);
  await save('search');

  await open('demo.guide');
  await controls(24);
  await save('guide');
  await remote.press('back', 'back');

  await open('settings.title');
  await app.screen.goTo(words.subtitleSize ?? '');
  await save('settings');

  await system?.deepLink('outer-worlds');
  await app.tv.waitFor(() => smpTestHooks.targets().some(({ target }) => target.kind === 'tile'));
  await save('series');
  await system?.deepLink('sea-of-sand');
  await app.waitForText(/[A-Z]{4}-[A-Z]{4}/);
  await save('sign-in');
  await system?.deepLink('night-shift');
  await app.screen.goTo('5');
  await save('pin');
  await system?.deepLink('offshore-final');
  await app.waitForText(words['demo.region'] ?? '');
  await save('region');
}

export async function watch({ app, origin, words, save }: Tour): Promise<void> {
  const { tv, player } = app;
  const { remote, system } = tv;
  const word = (name: string): string => words[name] ?? name;
  const play = async (id: string, position?: number): Promise<void> => {
    await system?.deepLink(id);
    await player.waitForPlayback(id);
    if (position === undefined) return;
    await tv.run((to) => smpTestHooks.player()?.seekTo(to), position);
    await player.waitForPlayback(id);
  };

  await tv.run(() => smpTestHooks.player()?.setPreferences({ subtitles: true }));
  await system?.deepLink('high-passes');
  await app.waitForText(word('startOver'));
  await remote.press('ok');
  await player.waitForPlayback('high-passes');
  await app.waitForText(/snow/);
  await remote.press('pause');
  await save('player');
  await remote.press('up', 'right', 'right', 'right', 'right');
  await save('scrub');

  await play('last-lighthouse');
  await player.press(word('options'));
  await save('menu');
  await tv.run(() => smpTestHooks.player()?.setPreferences({ subtitles: false }));

  await play('lantern-one');
  await player.press(word('restart'));
  await player.waitForPlayback();
  await remote.press('pause');
  await save('live');
  await player.press(word('channels'));
  await save('channels');
  await remote.press('back', 'info');
  await save('diagnostics');
  await remote.press('info');

  await play('forest-year-1-2', 3);
  await app.waitForText(word('skipIntro'));
  await save('skip-intro');
  await tv.run(() => smpTestHooks.player()?.seekTo(1771));
  await app.waitForText(word('playNow'));
  await save('next-up');

  await play('northern-light');
  await save('break');

  origin.faults.add({ match: { kind: 'manifest' }, status: 404 });
  await system?.deepLink('slow-water');
  await app.waitForText(word('tryAgain'));
  await save('error');
}
