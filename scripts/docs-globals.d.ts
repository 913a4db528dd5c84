/** What an example in the manual may use without declaring it. Anything else it must import. */
import type * as smp from 'smp-tv';

declare global {
  const SMP: typeof smp;
  const createPlayer: typeof smp.createPlayer;
  const player: ReturnType<typeof smp.createPlayer>;
  const video: HTMLVideoElement;
  const url: string;
  const licenseUrl: string;
  const token: string;
}
