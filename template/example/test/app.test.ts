import assert from 'node:assert/strict';
import { openApp } from 'smp-tv/testing';
import { Api } from '../src/api';
import { lantern } from '../src/hooks';

const film = { id: 'film', title: 'A film', url: 'lantern:film' };

/** The whole app on fakes and in virtual time, over a back end that gives these answers. */
function anApp(answers: Record<string, unknown>) {
  const all: typeof answers = {
    home: { rows: [{ title: 'Films', items: [film] }] },
    'under-way': { rows: [] },
    positions: [],
    ...answers,
  };
  return openApp(lantern(new Api(async (path) => all[path.split(/[/?]/)[0]] as never)));
}

describe('OK on a film', () => {
  it('plays the stream that the back end gives', async () => {
    const app = await anApp({ play: { stream: { url: 'https://cdn.test/film.mpd' } } });
    await app.choose('A film');
    await app.wait(1);
    assert.equal(app.player.state, 'playing');
  });

  it('shows the PIN pad when the back end asks for a PIN', async () => {
    const app = await anApp({ play: { needs: 'pin' } });
    await app.choose('A film');
    await app.wait(1);
    assert.equal(app.focus(), '1');
  });
});
