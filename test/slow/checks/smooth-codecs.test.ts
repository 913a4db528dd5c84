import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { findFfmpeg } from '../../../scripts/media/ffmpeg';
import { readFragment, Rendition } from '../../../src/smooth';
import { parseStream } from '../../unit/smooth/builders';
import { contentOf } from '../../unit/smooth/mp4';

const run = (args: string, input?: Uint8Array) =>
  execFileSync(findFfmpeg(), args.split(' '), { input, stdio: ['pipe', 'pipe', 'ignore'] });

const FRAGMENTED = '-movflags empty_moov+delay_moov+default_base_moof+frag_keyframe -f mp4 -';

/** The checksum of each decoded frame. */
const decode = (mp4: Uint8Array) =>
  String(run('-i - -vsync 0 -f framemd5 -', mp4)).match(/\w{32}$/gm)!;

/** Keeps only the fragments of ffmpeg's file, and gives them the init segment of this level. */
function remux(mp4: Buffer, kind: 'video' | 'audio', level: Record<string, string | number>) {
  const timescale = contentOf(mp4, 'mdhd').readUInt32BE(12);
  const { levels } = parseStream(kind, { levels: [{ ...level, CodecPrivateData: '' }] });
  const rendition = new Rendition({ kind, timescale, level: levels[0] });
  return rendition.toSegment(
    readFragment(mp4),
    { position: 0, streamTime: 0, duration: 1 },
    undefined,
  );
}

// Chromium has none of these decoders. `test/wpe` plays them.
describe('Smooth codecs, against ffmpeg', () => {
  it('decodes the same HEVC pictures from our init segment as from its own', () => {
    const source = '-f lavfi -i testsrc=d=0.4:s=320x180 -pix_fmt yuv420p';
    const mp4 = run(`${source} -c:v libx265 -x265-params repeat-headers=1 ${FRAGMENTED}`);
    const ours = remux(mp4, 'video', { FourCC: 'HEV1' });
    assert.deepEqual(decode(ours), decode(mp4));
    assert.equal(decode(ours).length, 10);
    assert.deepEqual(
      contentOf(ours, 'hvcC').subarray(0, 21),
      contentOf(mp4, 'hvcC').subarray(0, 21),
    );
  });

  function dolby(encoder: string, FourCC: string) {
    const mp4 = run(`-f lavfi -i sine=d=0.5:r=48000 -ac 6 -c:a ${encoder} -b:a 384k ${FRAGMENTED}`);
    return [remux(mp4, 'audio', { FourCC, Bitrate: 384000, Channels: 6 }), mp4];
  }

  it('describes AC-3 as it does', () => {
    const [ours, theirs] = dolby('ac3', 'AC-3');
    assert.deepEqual(contentOf(ours, 'dac3'), contentOf(theirs, 'dac3'));
    assert.deepEqual(decode(ours), decode(theirs));
  });

  it('decodes the same E-AC-3 sound', () => {
    const [ours, theirs] = dolby('eac3', 'EC-3');
    assert.deepEqual(decode(ours), decode(theirs));
    assert.ok(decode(ours).length > 10);
  });
});
