import { PlayerError } from '../../../core/model/errors';
import type { BaseDecoder } from '../../../core/ports/decoder';
import { isRising } from './fragments';
import { type Cases, check, near, Trial } from './trial';

/** The rest of the base. Other parts judge these by requests and the buffer, which it may not show. */
export const OPAQUE_CASES: Cases<BaseDecoder> = {
  async 'is prepared first, with the timeline, and gets ready at the start position'(subject) {
    const trial = new Trial(subject, { startPosition: 11 }).load();
    const { timeline } = await trial.ready();
    trial.checkOnDemand(timeline);
    check(near(subject.decoder.status().position, 11), 'to be at the start position');
  },

  async 'shows each seek at once, lands on the last, and stays paused or playing'(subject) {
    const { decoder } = subject;
    const trial = new Trial(subject).load();
    await trial.prepared();
    for (const position of [5, 15]) {
      trial.quietly('seekTo', () => decoder.seekTo(position));
      check(near(decoder.status().position, position), 'the new position at once');
    }
    await trial.ready();
    const { position } = decoder.status();
    check(near(position, 15), `to wait at 15, not ${position}`);
    decoder.play();
    decoder.seekTo(3);
    await trial.until('to play on from there', () => near(decoder.status().position, 5.2, 2));
    trial.checkUncontrolled();
  },

  async 'ends, until a seek takes it back'(subject) {
    const { decoder } = subject;
    const trial = new Trial(subject).load();
    const { duration } = (await trial.ready()).timeline;
    decoder.seekTo(duration - 0.4);
    await trial.ready();
    check(!decoder.status().ended, 'not to have ended yet');
    decoder.play();
    await trial.until('to end', () => decoder.status().ended);
    decoder.pause();
    decoder.seekTo(1);
    check(!decoder.status().ended, 'a seek to undo the end');
    await trial.ready();
    trial.checkUncontrolled();
  },

  async 'lists its tracks once it plays, if not before, and plays on in another'(subject) {
    const { decoder } = subject;
    const trial = new Trial(subject).load();
    await trial.ready();
    decoder.play();
    const other = await trial.until('every audio track', () => trial.tracks?.audio[1]);
    check(isRising(trial.tracks?.rungs ?? []), 'rungs in rising order');
    const { position } = decoder.status();
    trial.quietly('selectAudio', () => decoder.selectAudio(other.id));
    await trial.until('to play on', () => decoder.status().position > position + 0.1);
  },

  async 'fails on an item that cannot be had, and can then load another'(subject) {
    const refusal = new PlayerError('HTTP_STATUS', 'Not found', { status: 404 });
    const offline = {
      ...subject,
      fetch: () => ({ response: Promise.reject(refusal), cancel: (): void => undefined }),
    };
    const trial = new Trial(offline, { item: subject.missing }).load();
    const expectation = subject.missing ? 'to fail' : 'to fail with `fetch`, or a `missing` item';
    const error = await trial.until(expectation, () => trial.failure);
    check(error.name === 'PlayerError', 'a PlayerError');
    check(!subject.decoder.status().ready, 'nothing to play');
    await new Trial(subject).load().ready();
  },

  async 'falls silent when stopped, even during a seek'(subject) {
    const { decoder } = subject;
    const trial = new Trial(subject).load();
    await trial.ready();
    decoder.play();
    decoder.seekTo(15);
    const before = trial.heard.length;
    decoder.stop();
    await subject.wait(0.2);
    check(!decoder.status().ready, 'nothing to play');
    await new Trial(subject).load().ready();
    check(trial.heard.length === before, 'no more calls');
  },
};
