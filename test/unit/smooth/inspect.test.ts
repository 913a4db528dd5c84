import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from '../../../src/cli/inspect';
import { useOrigin } from '../../support/origin';
import { c, KEY_ID, manifest, playReadyProtection, streamIndex } from './builders';

describe('inspect', () => {
  const text = manifest(
    { IsLive: 'true', DVRWindowLength: 6e8 },
    streamIndex('video', {
      chunks: c({ t: '17654321098765433', d: 2e7, r: 2 }),
      levels: [{ Bitrate: 900000 }, { Bitrate: 300000, FourCC: 'WVC1' }],
    }),
    streamIndex('audio', {
      chunks: '',
      levels: [{ Bitrate: 64000 }],
      attributes: { Name: 'a&#27;[2J', Language: 'en' },
    }),
    playReadyProtection,
  );
  let folder: string;
  const origin = useOrigin(() => ({ routes: { '/a.ism/Manifest': () => ({ body: text }) } }));

  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'smp-tv-'));
    writeFileSync(join(folder, 'Manifest'), `\ufeff${text}`, 'utf16le');
  });

  after(() => rmSync(folder, { recursive: true }));

  it('prints every stream of a file as JSON', async () => {
    const { live, keyIds, licenseUrl, streams } = JSON.parse(
      await inspect(join(folder, 'Manifest'), { json: true }),
    );
    assert.deepEqual([live, keyIds, licenseUrl], [true, [KEY_ID], 'https://licence.test/']);
    assert.deepEqual(
      streams.map((s) => [
        s.type,
        s.fragmentCount,
        s.firstFragment,
        s.levels.map(({ codec }) => codec),
      ]),
      [
        ['video', 2, 'Q(900000)/F(video=17654321098765433)', ['avc1.4d401e', null]],
        ['audio', 0, null, ['mp4a.40.2']],
      ],
    );
  });

  it('prints a publishing point as a table, with nothing that a terminal would obey', async () => {
    assert.deepEqual((await inspect(`${origin.url}/a.ism`, { json: false })).split('\n'), [
      'Live         window of 60 s',
      'Protection   9a04f079-9840-4286-ab92-e65be0885f95',
      `Key id       ${KEY_ID}`,
      'Licence URL  https://licence.test/',
      '',
      'Type   Name   Language  Fragments  Length  Bitrate     Codec                Format',
      'video                   2          4 s     900 kbit/s  avc1.4d401e          640x360',
      '                                           300 kbit/s  WVC1 (not playable)  640x360',
      'audio  a?[2J  en        0          0 s     64 kbit/s   mp4a.40.2            48000 Hz, 2 ch',
    ]);
  });

  it('says in one line why it cannot read, without the secrets in a URL', async () => {
    const failsWith = (target: string, message: string) =>
      assert.rejects(inspect(target, { json: true }), { message });
    await failsWith(
      join(folder, 'no'),
      `Cannot read ${join(folder, 'no')}: there is no such file.`,
    );
    await failsWith(folder, `Cannot read ${folder}: it is a folder.`);
    await failsWith(
      `${origin.url}/no?token=secret`,
      `Cannot read ${origin.url}/no: the server answered 404.`,
    );
  });
});
