import { RUNGS } from '../../src/origin';
import type { Glance } from '../page/viewer';
import { mean } from '../statistics';

/** The element's clock is coarse, so a little less progress than time is no stall. */
const SLOWEST_PLAYBACK = 0.6;

function steps(glances: readonly Glance[]) {
  return glances.slice(1).map((glance, index) => {
    const before = glances[index] as Glance;
    const [elapsed, advance] = [glance.at - before.at, glance.position - before.position];
    const moving = advance > elapsed * SLOWEST_PLAYBACK && advance < elapsed + 1;
    const played = Math.abs(advance) < elapsed ? Math.max(advance, 0) : 0;
    return { moving, frozen: moving ? 0 : elapsed - played, height: glance.height };
  });
}

/** Seconds in which the picture stood still. */
export function frozenTime(glances: readonly Glance[]): number {
  return steps(glances).reduce((sum, { frozen }) => sum + frozen, 0);
}

export function endsPlaying(glances: readonly Glance[]): boolean {
  return glances.length > 8 && frozenTime(glances.slice(-9)) < 0.5;
}

/** In bits a second, told by the size of the picture. A still picture counts as none. */
export function bitrateShown(glances: readonly Glance[]): number {
  const rungAt = (height: number) => Object.values(RUNGS).find((rung) => rung.height === height);
  return mean(
    steps(glances).map(({ moving, height }) => (moving ? (rungAt(height)?.bitrate ?? 0) : 0)),
  );
}
