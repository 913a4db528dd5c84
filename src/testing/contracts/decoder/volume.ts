import type { BaseDecoder, VolumeCapability } from '../../../core/ports/decoder';
import { type Cases, Trial } from './trial';

/** The port does not show how loud a decoder is, so that is for its own tests. */
export const VOLUME_CASES: Cases<BaseDecoder & VolumeCapability> = {
  async 'takes a volume at any time, and plays on'(subject) {
    const { decoder } = subject;
    decoder.setVolume(0.5, false);
    const trial = new Trial(subject).load();
    trial.quietly('setVolume', () => decoder.setVolume(0, true));
    await trial.ready();
    decoder.play();
    trial.quietly('setVolume', () => decoder.setVolume(1, false));
    await trial.until('to advance', () => decoder.status().position > 0.1);
    trial.checkUncontrolled();
  },
};
