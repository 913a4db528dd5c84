import type { TransferSample } from '../model/adaptation';

const KEPT = 20;

/** The latest downloads of rung fragments, of whichever items, oldest first. */
export class SampleLog {
  latest: readonly TransferSample[] = [];

  add(sample: TransferSample): void {
    this.latest = this.latest.concat(sample).slice(-KEPT);
  }
}
