import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { redirect } from '../support/cdn';
import { assertSmooth, Gallery, type Viewing } from '../support/gallery';
import { useOrigin } from '../support/origin';
import { sharedPath } from '../support/shared';

const PLAYED = 16;
/** Each case has one fragment of each picture, which stands for all of them. */
const FRAGMENT = { ticks: 24_576, seconds: 1.92 };
const TWO_WEEKS = (14 * 86_400) / FRAGMENT.seconds;

/** Gives a fragment a 64-bit time in place of its 32-bit one. */
function retimed(fragment: Buffer, ticks: number) {
  const time = fragment.indexOf('tfdt') + 8;
  const moved = Buffer.concat([
    fragment.subarray(0, time),
    Buffer.alloc(4),
    fragment.subarray(time),
  ]);
  const sizes = ['moof', 'traf', 'tfdt'].map((box) => moved.indexOf(box) - 4);
  const dataOffset = moved.indexOf('trun') + 12;
  for (const at of [...sizes, dataOffset]) moved.writeUInt32BE(moved.readUInt32BE(at) + 4, at);
  moved[time - 4] = 1;
  moved.writeBigUInt64BE(BigInt(ticks), time);
  return moved;
}

function media(name: string, path: string) {
  const [picture, file] = path.split('/').slice(-2);
  const read = (own: string) => readFileSync(sharedPath('cases', name, picture, own));
  if (file === 'init.mp4') return { body: read(file) };
  return { body: retimed(read('2.m4s'), parseInt(file) * FRAGMENT.ticks) };
}

/** `age`, and the start of each picture's period, are counted in fragments. */
function channel(age: number) {
  const onAirAt = new Date(Date.now() - age * FRAGMENT.seconds * 1000).toISOString();
  const period = ([picture, start]: [string, number]) =>
    `<Period id="${picture}" start="PT${(start * FRAGMENT.seconds).toFixed(2)}S">
      <AdaptationSet contentType="video" mimeType="video/mp4">
        <SegmentTemplate timescale="12800" duration="${FRAGMENT.ticks}" startNumber="0"
          initialization="${picture}/init.mp4" media="${picture}/$Number$.m4s"/>
        <Representation id="${picture}" bandwidth="200000" codecs="avc1.4d400c" width="320" height="180"/>
      </AdaptationSet></Period>`;
  return (starts: Record<string, number>) => ({
    body: `<MPD xmlns="urn:mpeg:dash:schema:mpd:2011" type="dynamic" availabilityStartTime="${onAirAt}"
      minBufferTime="PT2S" minimumUpdatePeriod="PT2S" timeShiftBufferDepth="PT30S"
      suggestedPresentationDelay="PT6S">${Object.entries(starts).map(period).join('')}</MPD>`,
  });
}

describe("live channels made of other people's fragments", () => {
  const gallery = new Gallery();
  const edgesOpenedAt: number[] = [];
  const origin = useOrigin();
  let seen: Record<string, Viewing>;

  before(async () => {
    // Each goes on air when it is first asked for, however long the page took to open.
    let old: ReturnType<typeof channel> | undefined;
    let young: typeof old;
    origin.route('/old/', ({ path }) => {
      if (!path.endsWith('.mpd')) return media('live-old-period', path);
      return old ? old({ v180: 0, blue: TWO_WEEKS + 2 }) : (old = channel(TWO_WEEKS))({ v180: 0 });
    });
    origin.route('/item.mpd', () => redirect(`/edge/${edgesOpenedAt.push(Date.now()) - 1}/m.mpd`));
    origin.route('/edge/', ({ path }) => {
      if (Date.now() > edgesOpenedAt[Number(path.split('/')[2])] + 6000) return { status: 403 };
      if (!path.endsWith('.mpd')) return media('live-redirect-expires', path);
      return (young ??= channel(30))({ v180: 0 });
    });
    await gallery.open({
      old: { url: `${origin.url}/old/m.mpd` },
      redirected: { url: `${origin.url}/item.mpd` },
    });
    seen = await gallery.played(PLAYED);
  });
  after(() => gallery.close());

  it('live-old-period reaches its second period', () => {
    assertSmooth(seen.old, PLAYED);
    assert.equal(seen.old.periods, 2);
    assert.ok(
      seen.old.position > (TWO_WEEKS + 2) * FRAGMENT.seconds + 1,
      `at ${seen.old.position}`,
    );
  });

  it('live-redirect-expires plays on from one edge server after another', () => {
    assertSmooth(seen.redirected, PLAYED);
    assert.ok(edgesOpenedAt.length > 2);
  });
});
