import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { inspect } from '../../src/cli/inspect';
import { formatTicks, keySystemOffers, parseManifest, readFragment } from '../../src/smooth';
import { addTicks } from '../../src/smooth/manifest/ticks';
import { sharedPath } from '../support/shared';

const expectations = JSON.parse(readFileSync(sharedPath('manifests/expected.json'), 'utf8'));
const read = (...path: string[]) => readFileSync(sharedPath(...path));

describe("other packagers' Smooth manifests", () => {
  for (const file of Object.keys(expectations)) {
    const expected = expectations[file];

    it(`reads ${file}`, async () => {
      const path = sharedPath('manifests', file);
      const summary = await inspect(path, { json: true }).then(JSON.parse, (error) => {
        assert.ok(expected.invalid, error);
        assert.equal(error.code, 'MANIFEST_MALFORMED');
      });
      if (expected.invalid) return;
      const manifest = parseManifest(readFileSync(path));

      assert.equal(summary.live, expected.isLive);
      assert.equal(manifest.timescale, expected.timescale);
      assert.equal(summary.duration, expected.durationSeconds || null);
      assert.equal(summary.dvrWindow, expected.dvrWindowSeconds || null);
      assert.deepEqual(summary.systemIds, expected.systemIds);
      assert.deepEqual(summary.keyIds, expected.playReady?.kids ?? []);
      assert.equal(summary.licenseUrl, expected.playReady?.laUrl ?? null);
      assert.equal(summary.streams.length, expected.streams.length);

      expected.streams.forEach(({ declaredChunks: _chunks, fourCCs, ...stream }, index) => {
        const { type, name, subtype, language, timescale, levels, ...rest } =
          summary.streams[index];
        const { kind, fragments, parent = null } = manifest.streams[index];
        const last = fragments.count > 0 ? fragments.at(fragments.count - 1) : undefined;
        assert.deepEqual(
          {
            ...{ type, name, subtype, language, timescale, parent },
            fragmentCount: rest.fragmentCount,
            firstT: rest.startTime,
            lastT: last ? formatTicks(last.time) : null,
            endT: last?.duration ? formatTicks(addTicks(last.time, last.duration)) : null,
            firstFragmentUrl: rest.firstFragment,
            bitrates: levels.map(({ bitrate }) => bitrate),
            unsupportedCodec: kind !== 'events' && levels.every(({ codec }) => codec === null),
          },
          stream,
        );
        fourCCs.forEach((fourCC, level) => fourCC && assert.equal(levels[level].fourCC, fourCC));
      });
    });
  }

  it('builds Widevine init data from the PlayReady header of an IIS manifest', () => {
    const file = 'iis-h264-playready-utf16.ismc';
    const offers = keySystemOffers(parseManifest(read('manifests', file)).protection!);
    const { pssh } = offers.find(({ keySystem }) => keySystem === 'com.widevine.alpha')!;
    const keyId = expectations[file].playReady.kid.replaceAll('-', '');
    assert.equal(
      Buffer.from(pssh).toString('hex'),
      `000000327073736800000000edef8ba979d64acea3c827dcd51d21ed000000121210${keyId}`,
    );
  });
});

describe('fragments of real live channels', () => {
  it('reads tfxd and tfrf', () => {
    const { own, following } = readFragment(read('streams/live-fragments/mss_moof.mp4'));
    assert.deepEqual(
      [own!, ...following].map(({ time, duration }) => [formatTicks(time), duration]),
      [
        ['1236046960307666', 20000000],
        ['1236046980307666', 20000000],
        ['1236047000307666', 20000000],
      ],
    );
  });

  it('reads one that has a tfdt and neither of them', () => {
    const { chunks, own, following } = readFragment(
      read('streams/live-fragments/mss_moof_tfdt.mp4'),
    );
    assert.deepEqual([own, following], [undefined, []]);
    assert.equal(chunks[0].samples.length, 93);
    assert.equal(chunks[0].data[0].length, 23904);
  });
});
