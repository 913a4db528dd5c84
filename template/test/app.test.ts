import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { aPlayer } from 'smp-tv/testing';
import catalogue from '../static/catalogue.json';

describe('the catalogue', () => {
  const items = catalogue.rows.flatMap((row): { id: string; image?: string }[] => row.items);

  it('has artwork for every item that names some', () => {
    const local = items.flatMap(({ image }) => (image && !image.includes('://') ? image : []));
    assert.deepEqual(
      local.filter((image) => !existsSync(`static/${image}`)),
      [],
    );
  });
});

// The real player on a fake decoder and clock. Test your own policies like this, in milliseconds.
describe('when a film has played to its end', () => {
  it('reports that it has ended', () => {
    const { player, clock } = aPlayer().playing({ duration: 60 }).build();
    clock.advance(61);
    assert.equal(player.state, 'ended');
  });
});
