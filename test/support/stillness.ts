import assert from 'node:assert/strict';
import type { PlayerPage } from './player-page';

/** That the viewer saw no spinner, error or new decoder since the picture first moved. */
export async function assertUndisturbed(page: PlayerPage) {
  const states = (await page.events('state')).map(({ state }) => state);
  const since = states.slice(states.indexOf('playing')).filter((state) => state !== 'ended');
  assert.deepEqual(since, ['playing']);
  await assertNoRecovery(page);
}

export async function assertNoRecovery(page: PlayerPage) {
  assert.deepEqual(await page.events('recovery'), []);
  assert.deepEqual(await page.events('error'), []);
}
