import { PlayerError } from '../../../core/model/errors';
import type { AnyDecoder, FetchCapability } from '../../../core/ports/decoder';
import { covers, isFragment, isRising, startOf, topOf, videoFrom } from './fragments';
import { type Cases, check, near, Trial } from './trial';

export const FETCH_CASES: Cases<AnyDecoder & FetchCapability> = {
  async 'is prepared first, with the timeline and tracks, before any media has arrived'(subject) {
    const trial = new Trial(subject, { hold: isFragment }).load();
    const { timeline, tracks } = await trial.prepared();
    trial.checkOnDemand(timeline);
    check(tracks.rungs.length > 1 && tracks.audio.length > 1, 'every rung and audio track');
    check(isRising(tracks.rungs), 'rungs in rising order');
    const { ready, bufferedAhead } = subject.decoder.status();
    check(!ready && !bufferedAhead, 'nothing to play yet');
  },

  async 'starts at the chosen rung and position, and requests nothing twice'(subject) {
    const { decoder } = subject;
    const trial = new Trial(subject, {
      startPosition: 11,
      choose: ({ rungs, audio }) => ({ rung: topOf(rungs), audio: audio[1] }),
    }).load();
    const top = topOf((await trial.ready()).tracks.rungs);
    const fragments = trial.fragments();
    check(near(decoder.status().position, 11), 'to be at the start position');
    check(fragments[0] && covers(fragments[0], 11), 'the fragment at that position first');
    check(
      !decoder.selectRung || fragments.every(({ request }) => request.rungId === top.id),
      'only the chosen rung',
    );
    const sent = trial.exchanges.map(({ request }) => `${request.url} ${request.headers.Range}`);
    check(new Set(sent).size === sent.length, `each request once: ${sent.join()}`);
  },

  async 'shows a seek at once, and then fetches the fragment at that position'(subject) {
    const { decoder } = subject;
    const trial = new Trial(subject, { hold: videoFrom(3) }).load();
    const held = await trial.held();
    trial.hold = undefined;
    decoder.seekTo(15);
    const { position, ready, bufferedAhead } = decoder.status();
    check(position === 15 && !ready && !bufferedAhead, 'the new position, with no media yet');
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
};
