import type { Player, PlayerEvents } from 'smp-tv';

const PATIENCE = 40;
const LOOKS_A_SECOND = 10;

export const wait = (seconds: number): Promise<void> =>
  new Promise((wake) => setTimeout(wake, seconds * 1000));

/** Waits for what a viewer should get, and throws if the player fails or it never comes. */
export class Watch {
  constructor(readonly player: Player) {}

  async until(what: string, holds: () => boolean): Promise<void> {
    const { player } = this;
    for (let looks = 0; !holds(); looks++) {
      if (player.error) throw new Error(`${player.error.code}: ${player.error.message}`);
      if (looks > PATIENCE * LOOKS_A_SECOND)
        throw new Error(`Waited ${PATIENCE} s for ${what}. The player is ${player.state}.`);
      await wait(1 / LOOKS_A_SECOND);
    }
  }

  /** Time must pass in small steps, since a jump is not playback. */
  playback(): Promise<void> {
    let [last, played] = [NaN, 0];
    return this.until('playback', () => {
      const { state, progress } = this.player;
      const step = progress.position - last;
      played = state === 'playing' && step >= 0 && step < 1.5 ? played + step : 0;
      last = progress.position;
      return played > 0.6;
    });
  }

  event<Name extends keyof PlayerEvents>(
    name: Name,
    counts: (event: PlayerEvents[Name]) => boolean = () => true,
  ): Promise<void> {
    let isHeard = false;
    this.player.on(name, (event) => (isHeard ||= counts(event)));
    return this.until(`the ${name} event`, () => isHeard);
  }
}
