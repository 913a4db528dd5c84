import type { AnyDecoder } from '../../../core/ports/decoder';
import { type Cases, check, near, Trial } from './trial';

export const BASE_CASES: Cases<AnyDecoder> = {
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
    trial.checkUncontrolled();
  },

  async 'drops a load for the next, and takes any command while nothing is prepared'(subject) {
    const { decoder } = subject;
    const command = (): void => {
      decoder.play();
      decoder.pause();
      decoder.selectText(undefined);
      decoder.setVolume?.(0.5, false);
      check(decoder.fragmentAt?.(1000) === undefined && !decoder.status().ready, 'nothing yet');
    };
    command();
    const dropped = new Trial(subject).load();
    command();
    await new Trial(subject, { startPosition: 7 }).load().ready();
    check(dropped.heard.length === 0, 'the first listener to hear nothing');
    check(near(decoder.status().position, 7), "the second source's position");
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
