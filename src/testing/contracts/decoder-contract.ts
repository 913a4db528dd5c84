import { PlayerError } from '../../core/model/errors';
import type { MediaRequest } from '../../core/model/requests';
import type { Rung } from '../../core/model/tracks';
import type { Seconds } from '../../core/model/units';
import { Superseded } from '../../core/ports/decoder';
import { check, type DecoderSubject, type Exchange, Trial } from './decoder-trial';

export type { DecoderSubject };

export interface DecoderCase {
  readonly name: string;
  /** Rejects, saying what was expected, if the decoder breaks the contract. Releases it either way. */
  run(subject: DecoderSubject): Promise<void>;
}

const near = (actual: number, expected: number, tolerance = 0.15): boolean =>
  Math.abs(actual - expected) <= tolerance;
const startOf = ({ request }: Exchange): Seconds => Number(request.time?.start);
const covers = ({ request: { time } }: Exchange, position: Seconds): boolean =>
  time !== undefined && time.start <= position && position < time.end;
const isFragment = ({ kind }: MediaRequest): boolean => kind === 'fragment';
const videoFrom =
  (position: Seconds) =>
  (request: MediaRequest): boolean =>
    isFragment(request) && request.trackType === 'video' && Number(request.time?.start) >= position;
const topOf = (rungs: readonly Rung[]): Rung => rungs[rungs.length - 1] as Rung;

const CASES: Record<string, (subject: DecoderSubject) => Promise<void>> = {
  async 'is prepared first, with the timeline and tracks, before any media has arrived'(subject) {
    const trial = new Trial(subject, { hold: isFragment }).load();
    const { timeline, tracks } = await trial.prepared();
    check(trial.heard[0]?.name === 'prepared', 'to hear that first');
    check(!timeline.live && timeline.duration >= 20, 'an on-demand timeline');
    check(near(timeline.window.end, timeline.duration), 'a window that ends with the item');
    check(timeline.periods.length > 0, 'a period');
    check(tracks.rungs.length > 1 && tracks.audio.length > 1, 'every rung and audio track');
    const rising = tracks.rungs.every(
      (rung, i) => rung.bitrate > (tracks.rungs[i - 1]?.bitrate ?? 0),
    );
    check(rising, 'rungs in rising order');
    const { ready, bufferedAhead } = subject.decoder.status();
    check(!ready && bufferedAhead === 0, 'nothing to play yet');
  },

  async 'starts at the chosen rung and position, and requests nothing twice'(subject) {
    const trial = new Trial(subject, {
      startPosition: 11,
      choose: ({ rungs, audio }) => ({ rung: topOf(rungs), audio: audio[1] }),
    }).load();
    const top = topOf((await trial.ready()).tracks.rungs);
    const fragments = trial.fragments();
    check(near(subject.decoder.status().position, 11), 'to be at the start position');
    check(fragments[0] && covers(fragments[0], 11), 'the fragment at that position first');
    check(
      fragments.every(({ request }) => request.rungId === top.id),
      'only the chosen rung',
    );
    const sent = trial.exchanges.map(({ request }) => `${request.url} ${request.headers.Range}`);
    check(new Set(sent).size === sent.length, `each request once: ${sent.join()}`);
  },

  async 'stays paused until told to play, and stops when paused'(subject) {
    const { decoder } = subject;
    const trial = new Trial(subject).load();
    await trial.ready();
    await subject.wait(0.15);
    check(near(decoder.status().position, 0, 0.1), 'to wait at the start');
    decoder.play();
    await trial.until('to advance', () => decoder.status().position > 0.25);
    decoder.pause();
    const { position } = decoder.status();
    await subject.wait(0.2);
    check(near(decoder.status().position, position, 0.1), 'to stand still');
  },

  async 'shows a seek at once, and then fetches the fragment at that position'(subject) {
    const { decoder } = subject;
    const trial = new Trial(subject, { hold: videoFrom(3) }).load();
    const held = await trial.held();
    trial.hold = undefined;
    decoder.seekTo(15);
    const { position, ready, bufferedAhead } = decoder.status();
    check(position === 15 && !ready && bufferedAhead === 0, 'the new position, with no media yet');
    await trial.ready();
    const next = trial.fragments()[trial.fragments().indexOf(held) + 1];
    check(held.state === 'cancelled', 'the fragment in flight to be cancelled');
    check(next && covers(next, 15), 'no fragment from before the position');
    check(near(decoder.status().position, 15), 'to land there');
    const fragment = decoder.fragmentAt(15);
    check(fragment && near(fragment.start, startOf(next)), 'fragmentAt to agree');
  },

  async 'takes a seek before the first fragment has arrived'(subject) {
    const trial = new Trial(subject, { startPosition: 5, hold: isFragment }).load();
    await trial.prepared();
    trial.hold = undefined;
    subject.decoder.seekTo(15);
    await trial.ready();
    check(near(subject.decoder.status().position, 15), 'to land where it was sent');
  },

  async 'buffers to the end, and ends'(subject) {
    const { decoder } = subject;
    const trial = new Trial(subject).load();
    const { duration } = (await trial.ready()).timeline;
    decoder.seekTo(duration - 0.4);
    await trial.until(
      'the last fragment',
      () => decoder.status().bufferedToEnd && decoder.status().ready,
    );
    check(!decoder.status().ended, 'not to have ended yet');
    decoder.play();
    await trial.until('to end', () => decoder.status().ended);
    decoder.pause();
    decoder.seekTo(1);
    check(!decoder.status().ended, 'a seek to undo the end');
    await trial.ready();
  },

  async 'buffers no further ahead than its limit'(subject) {
    const { decoder } = subject;
    decoder.setBufferLimits({ ahead: 4, behind: 4 });
    const trial = new Trial(subject).load();
    await trial.until('to fill up', () => decoder.status().bufferedAhead > 3.5);
    await subject.wait(0.3);
    check(decoder.status().bufferedAhead < 8, 'to stop at the limit');
    decoder.setBufferLimits({ ahead: 12, behind: 4 });
    await trial.until('to fill to the new limit', () => decoder.status().bufferedAhead > 11);
  },

  async 'changes rung at the next fragment, and leaves the one in flight alone'(subject) {
    const trial = new Trial(subject, { hold: videoFrom(3) }).load();
    const top = topOf((await trial.prepared()).tracks.rungs);
    const held = await trial.held();
    subject.decoder.selectRung(top.id);
    await subject.wait(0.1);
    check(held.state === 'held', 'the fragment in flight to go on');
    held.release();
    const next = await trial.held();
    check(next.request.rungId === top.id, 'the new rung next');
    check(near(startOf(next), Number(held.request.time?.end)), 'the following fragment');
  },

  async 'fetches a superseded fragment at the new rung, and reports nothing'(subject) {
    const trial = new Trial(subject, { hold: videoFrom(-1) }).load();
    const top = topOf((await trial.prepared()).tracks.rungs);
    const held = await trial.held();
    subject.decoder.selectRung(top.id);
    held.reject(new Superseded());
    const next = await trial.held();
    check(next.request.rungId === top.id && near(startOf(next), startOf(held)), 'a replacement');
    trial.hold = undefined;
    next.release();
    await trial.ready();
    check(trial.told('warned').length === 0, 'no warning');
  },

  async 'loads again what lies beyond the part to keep'(subject) {
    const { decoder } = subject;
    decoder.setBufferLimits({ ahead: 12, behind: 4 });
    const trial = new Trial(subject).load();
    const top = topOf((await trial.prepared()).tracks.rungs);
    await trial.until('to fill up', () => decoder.status().bufferedAhead > 11);
    trial.hold = videoFrom(-1);
    decoder.selectRung(top.id, 4);
    const next = await trial.until('the new rung', () =>
      trial.fragments().find(({ request }) => request.rungId === top.id),
    );
    check(near(startOf(next), 4, 2.1), `to go on from the kept part, not ${startOf(next)}`);
    check(near(decoder.status().bufferedAhead, 4, 2.1), 'the rest to be dropped');
  },

  async 'starts on the main picture, and shows any other that it lists when given its rung'(
    subject,
  ) {
    const trial = new Trial(subject).load();
    const { rungs, video = [] } = (await trial.ready()).tracks;
    for (const track of video) {
      const { id } = topOf(track.rungs);
      const isListed = rungs.some((rung) => rung.id === id);
      check(
        isListed === (track.role === 'main'),
        "only the main picture's rungs to be adapted among",
      );
      if (isListed) continue;
      subject.decoder.selectRung(id, 0);
      await trial.until(`${track.id} at the position`, () =>
        trial.fragments().some((exchange) => exchange.request.rungId === id && covers(exchange, 0)),
      );
    }
  },

  async "passes on a request's failure as it is"(subject) {
    const trial = new Trial(subject, { hold: videoFrom(1) }).load();
    const error = new PlayerError('HTTP_STATUS', 'Not found');
    (await trial.held()).reject(error);
    check((await trial.until('to fail', () => trial.failure)) === error, 'the same error');
  },

  async 'cancels its requests and falls silent when stopped'(subject) {
    const trial = new Trial(subject, { hold: videoFrom(1) }).load();
    await trial.held();
    subject.decoder.stop();
    const before = trial.heard.length + trial.exchanges.length;
    await subject.wait(0.2);
    check(trial.heard.length + trial.exchanges.length === before, 'no more calls or requests');
    const over = trial.exchanges.every(({ state }) => state === 'done' || state === 'cancelled');
    check(over, 'nothing left in flight');
    check(!subject.decoder.status().ready, 'nothing to play');
  },

  async 'drops a load for the next, and takes any command while nothing is prepared'(subject) {
    const { decoder } = subject;
    const command = (): void => {
      decoder.play();
      decoder.pause();
      decoder.selectText(undefined);
      decoder.setVolume(0.5, false);
      check(decoder.fragmentAt(1000) === undefined && !decoder.status().ready, 'nothing yet');
    };
    command();
    const dropped = new Trial(subject).load();
    command();
    await new Trial(subject, { startPosition: 7 }).load().ready();
    check(dropped.heard.length === 0, 'the first listener to hear nothing');
    check(near(decoder.status().position, 7), "the second source's position");
  },

  async 'does not fetch again what it has preloaded'(subject) {
    const trial = new Trial(subject);
    const cancel = subject.decoder.preload(trial.source);
    await trial.until('the manifest', () => trial.exchanges[0]?.state === 'done');
    await subject.wait(0.15);
    trial.load();
    cancel();
    await trial.ready();
    const manifests = trial.exchanges.filter(({ request }) => request.kind === 'manifest');
    const firsts = trial.fragments().filter((fragment) => covers(fragment, 0.5));
    check(manifests.length === 1 && firsts.length === 1, 'one manifest and one first fragment');
  },

  async 'stops a preload that is cancelled'(subject) {
    const trial = new Trial(subject, { hold: () => true });
    const cancel = subject.decoder.preload(trial.source);
    const held = await trial.until('a request', () => trial.exchanges[0]);
    cancel();
    check(held.state === 'cancelled', 'its request to be cancelled');
  },

  async 'starts a live stream at the edge of a window that moves'(subject) {
    const { decoder } = subject;
    const trial = new Trial(subject, { item: subject.live }).load();
    const { timeline } = await trial.prepared();
    check(timeline.live && timeline.duration === Infinity, 'a live timeline');
    const { position, window } = decoder.status();
    check(near(position, window.end, 3), `to start at ${window.end}, not ${position}`);
    await trial.ready();
    check(
      trial.positions.every((each) => near(each, position)),
      `no other position on the way: ${trial.positions.join()}`,
    );
    await trial.until('the window to move', () => decoder.status().window.end > window.end + 0.1);
    const earlier = decoder.status().window.end - 8;
    decoder.seekTo(earlier);
    await trial.ready();
    check(near(decoder.status().position, earlier), 'to go back within the window');
    check(!decoder.status().bufferedToEnd, 'no end');
  },
};

/**
 * What every `Decoder` must do. The cases need no test framework, so they run in a page as well:
 * `for (const { name, run } of decoderContract) it(name, () => run(newSubject()))`.
 */
export const decoderContract: readonly DecoderCase[] = Object.entries(CASES).map(
  ([name, body]) => ({
    name,
    async run(subject) {
      try {
        await body(subject);
      } finally {
        subject.decoder.release();
      }
    },
  }),
);
