import assert from 'node:assert/strict';
import { useOrigin } from '../support/origin';
import { sharedPath } from '../support/shared';
import { TELEVISIONS, useTrackPage } from '../support/track-page';

describe("the tracks of other people's streams", () => {
  const page = useTrackPage();
  const origin = useOrigin(() => ({ folders: { '/': sharedPath('cases') } }));

  const item = (path: string) => ({ url: `${origin.url}/${path}` });
  const foldersFetched = () =>
    new Set(
      origin.journal.filter(({ path }) => /\.m4s/.test(path)).map(({ path }) => path.split('/')[2]),
    );
  const videoCodecs = () =>
    page.run(() =>
      mse.types.filter((type) => /^video/.test(type)).map((type) => /"(\w+)/.exec(type)![1]),
    );

  it('period-codec-change plays through, in each codec in turn', async () => {
    await page.start(item('period-codec-change/m.mpd'));
    await page.run(() => player.setSpeed(2));
    assert.ok((await page.playThrough()) > 11);
    assert.deepEqual(await videoCodecs(), ['avc1', 'vp09', 'avc1']);
    assert.equal(await page.run(() => mse.sources), 1);
  });

  for (const [name, profile] of Object.entries(TELEVISIONS)) {
    it(`tv-period-codec-change plays through on ${name}, with two resets`, async () => {
      await page.start(item('tv-period-codec-change/m.mpd'), { profile });
      const played = await page.playThrough();
      assert.ok(played > 11, `${played} s were played`);
      assert.deepEqual(await videoCodecs(), ['avc1', 'av01', 'avc1']);
      assert.equal(await page.run(() => mse.sources), 3);
      assert.equal((await page.events('discontinuity')).length, 2);
    });
  }

  it('av1-beside-h264 keeps to one codec', async () => {
    await page.start(item('av1-beside-h264/m.mpd'));
    await page.waitForRung(180);
    assert.deepEqual([...foldersFetched()].sort(), ['en', 'v180', 'v90']);
    assert.deepEqual(await page.run(() => player.tracks.rungs.map(({ codec }) => codec)), [
      'avc1.4d400c',
      'avc1.4d400c',
    ]);
  });

  it('hls-audio-groups reaches 180p, with the sound of that group', async () => {
    await page.start(item('hls-audio-groups/m.m3u8'));
    await page.waitForRung(180);
    await page.waitForPitch(880);
    assert.equal(await page.run(() => player.tracks.audio.length), 1);
  });

  it('hls-radio-no-codecs is heard, and lists no picture', async () => {
    await page.start(item('hls-radio-no-codecs/m.m3u8'));
    await page.waitForPitch(440);
    assert.deepEqual(
      await page.run(() => [player.tracks.video!.length, player.tracks.audio.length]),
      [0, 1],
    );
  });

  it('default-audio starts with the default, unless the viewer prefers another', async () => {
    await page.start(item('default-audio/m.m3u8'));
    await page.waitForPitch(440);
    assert.equal(await page.run(() => player.tracks.selected.audio!.language), 'de');
    await page.start(item('default-audio/m.m3u8'), { preferences: { audioLanguages: ['fr'] } });
    await page.waitForPitch(880);
  });

  it('video-role shows the main picture, and the signer when asked', async () => {
    await page.start(item('video-role/m.mpd'));
    await page.waitForAdvance();
    assert.deepEqual([...foldersFetched()].sort(), ['en', 'v180']);
    assert.notEqual(await page.colour(), 'green');
    await page.run(() =>
      player.selectVideo(player.tracks.video!.find(({ role }) => role === 'sign')!.id),
    );
    await page.waitForColour('green');
    assert.equal(await page.run(() => player.tracks.selected.video!.role), 'sign');
  });
});
