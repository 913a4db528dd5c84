import type { BaseDecoder, BufferCapability } from '../../../core/ports/decoder';
import { type Cases, check, Trial } from './trial';

export const BUFFER_CASES: Cases<BufferCapability & BaseDecoder> = {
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
};
