import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { RemoteKey } from '../../../../src/core/ports/keys';
import * as screens from '../../../../src/screens';
import { anItem, focusesIn, numbered } from '../app-rig';
import { open } from './rig';

const HOUR = 3600 * 1000;
const KEYS = 'up down left right ok back channelDown rewind fastForward 1'.split(
  ' ',
) as RemoteKey[];

const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ key: fc.constantFrom(...KEYS), repeat: fc.boolean() }) },
  fc.record({ x: fc.nat(1919), y: fc.nat(1079), clicks: fc.boolean() }),
  fc.record({ wait: fc.constantFrom(0.4, 30) }),
);

const signIn = screens.signInScreen({
  start: () => ({ code: 'CODE', url: 'https://tv.test', expiresIn: 20 }),
  check: () => false,
});

const STOCK = {
  guide: () => screens.guideScreen(numbered('Channel', 12), { daysBack: 1, daysAhead: 0 }),
  search: () => screens.searchScreen((text) => numbered(text, 7 * (text.length % 3))),
  series: () =>
    screens.seriesScreen(
      anItem('Series'),
      [3, 0, 9].map((count) => ({ title: `Of ${count}`, episodes: numbered(`${count}:`, count) })),
    ),
  settings: () =>
    screens.settingsScreen({
      languages: ['en', 'ar'],
      trackLanguages: ['en', 'fr'],
      account: { isSignedIn: () => false, signIn, signOut() {} },
    }),
};

/** With gaps, and programmes too short to have a title. */
const schedule = (_: unknown, from: Date) =>
  [
    [0, 0.01],
    [0.01, 1],
    [1.05, 2],
    [3, 7],
  ].map(([start, end]) => ({
    title: 'Programme',
    start: new Date(+from + start * HOUR),
    end: new Date(+from + end * HOUR),
  }));

describe('whatever the viewer does', () => {
  for (const [title, make] of Object.entries(STOCK)) {
    it(`the ${title} screen has one focus, and nothing throws`, async () => {
      const steps = fc.array(step, { minLength: 50, maxLength: 50 });
      const property = fc.asyncProperty(steps, async (all) => {
        const { shell, platform, wait, warnings } = await open(
          { schedule, firstScreen: screens.sideMenu([{ title, screen: make() }]) },
          { settings: { languages: { ar: {} } } },
        );
        for (const one of all) {
          if ('key' in one) platform.press(one.key, one);
          if ('x' in one) shell[one.clicks ? 'click' : 'point'](one.x, one.y);
          await wait('wait' in one ? one.wait : 0);
          if (shell.navigator.player) shell.navigator.player.back();
          assert.deepEqual([focusesIn(shell).length, warnings], [1, []]);
        }
      });
      await fc.assert(property, {
        numRuns: 8,
        seed: 1,
        endOnFailure: true,
      });
    });
  }
});
