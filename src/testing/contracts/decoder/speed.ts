import type { Seconds } from '../../../core/model/units';
import type { BaseDecoder, SpeedCapability } from '../../../core/ports/decoder';
import { type Cases, Trial } from './trial';

const SPELL: Seconds = 0.2;

export const SPEED_CASES: Cases<BaseDecoder & SpeedCapability> = {
  async 'plays at the speed that was set, across loads'(subject) {
    const { decoder } = subject;
    const { speeds = [2] } = decoder;
    const speed = speeds.find((each) => each > 1) ?? speeds.find((each) => each > 0) ?? 1;
    await new Trial(subject).load().prepared();
    decoder.setSpeed(speed);
    const trial = new Trial(subject).load();
    await trial.ready();
    decoder.play();
    // Any one spell will do, so that a busy machine cannot fail a good decoder.
    let last = Infinity;
    const keptPace = (): boolean => {
      const { position } = decoder.status();
      const pace = (position - last) / SPELL;
      last = position;
      return Math.abs(pace - speed) <= Math.max(Math.abs(speed - 1) / 2, 0.01);
    };
    await trial.until(`to run at ${speed} times`, keptPace, SPELL);
  },
};
