import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/cli/scratch';
import { useOrigin } from '../support/origin';
import { ffmpeg } from '../support/packagers';
import { usePlayerPage } from '../support/player-page';
import { c, manifest, streamIndex } from '../unit/smooth/builders';
import { contentOf } from '../unit/smooth/mp4';

const SECONDS = 60;
const CASES = [
  { picture: 'HVC1', colour: 'blue', sound: 'AC-3', encoder: 'ac3', pitch: 660 },
  { picture: 'HEV1', colour: 'red', sound: 'EC-3', encoder: 'eac3', pitch: 1320 },
] as const;

/** Encodes with ffmpeg's own Smooth muxer, and gives the file and its fragments. */
async function encode(input: string) {
  const folder = scratchFolder();
  const output = `-t ${SECONDS} -frag_duration 2000000 -movflags delay_moov -f ismv out`;
  await ffmpeg(folder, `-f lavfi -i ${input} ${output}`);
  const file = readFileSync(join(folder, 'out'));
  const fragments = new Map<string, Buffer>();
  let chunks = '';
  for (let at = 0; at < file.length; at += file.readUInt32BE(at)) {
    if (file.toString('latin1', at + 4, at + 8) !== 'moof') continue;
    const mdat = at + file.readUInt32BE(at);
    const fragment = file.subarray(at, mdat + file.readUInt32BE(mdat));
    const tfxd = fragment.indexOf('6d1d9b0542d544e680e2141daff757b2', 0, 'hex') + 20;
    const [t, d] = [tfxd, tfxd + 8].map((offset) => fragment.readBigInt64BE(offset));
    fragments.set(String(t), fragment);
    chunks += c({ t, d });
  }
  return { file, fragments, chunks };
}

/** The VPS, SPS and PPS of an `hvcC`, as a manifest has them. */
function parameterSets(file: Buffer) {
  const hvcC = contentOf(file, 'hvcC');
  let hex = '';
  for (let at = 23, set = 0; set < 3; set++) {
    const end = at + 5 + hvcC.readUInt16BE(at + 3);
    hex += `00000001${hvcC.toString('hex', at + 5, end)}`;
    at = end;
  }
  return hex;
}

describe('Smooth on WPE', () => {
  const origin = useOrigin();
  const page = usePlayerPage();

  for (const { picture, colour, sound, encoder, pitch } of CASES) {
    it(`shows HEVC as ${picture} and sounds ${sound} in 5.1`, async () => {
      // HEV1 has its parameter sets in the fragments, and HVC1 in the manifest.
      const inBand = picture === 'HEV1';
      const x265 = `keyint=20:min-keyint=20:open-gop=0:bframes=0:repeat-headers=${+inBand}:log-level=none`;
      const [pictures, sounds] = await Promise.all([
        encode(
          `color=${colour}:s=320x180:r=10 -c:v libx265 -preset ultrafast -x265-params ${x265}`,
        ),
        encode(
          `sine=${pitch}:r=48000 -ac 6 -c:a ${encoder} -b:a 384k -avoid_negative_ts make_zero`,
        ),
      ]);
      const CodecPrivateData = inBand ? '' : parameterSets(pictures.file);
      const body = manifest(
        { Duration: SECONDS * 1e7 },
        streamIndex('video', {
          chunks: pictures.chunks,
          levels: [{ FourCC: picture, MaxWidth: 320, MaxHeight: 180, CodecPrivateData }],
        }),
        streamIndex('audio', {
          chunks: sounds.chunks,
          levels: [{ FourCC: sound, Bitrate: 384000, Channels: 6, CodecPrivateData: '' }],
        }),
      );
      origin.route(`/${encoder}.ism/`, ({ path }) => {
        const [, kind, time] = /F\((\w+)=(\d+)\)/.exec(path) ?? [];
        return { body: kind ? (kind === 'video' ? pictures : sounds).fragments.get(time) : body };
      });

      await page.open({ engine: 'wpe' });
      await page.load({ url: `${origin.url}/${encoder}.ism/Manifest` });
      await page.waitForState('playing');
      await page.waitForColour(colour);
      await page.waitForAdvance();
      // Last, since WPE misreports the position of a video whose sound goes through Web Audio.
      await page.waitForPitch(pitch);
    });
  }
});
