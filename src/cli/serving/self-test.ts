import type { Origin } from '../../origin';
import { frameworkPath } from '../framework';
import type { Terminal } from '../terminal';

const LONGEST_REPORT = 20_000;
/** In case the set is switched off meanwhile. */
const LONGEST_OUTAGE_MS = 60_000;

export const SELF_TEST_FOLDERS = { '/self-test/codecs': frameworkPath('media/codecs') };

/** What the self-test needs beside the demo streams: a channel to lose, and somewhere to report. */
export function serveSelfTest(origin: Origin, terminal: Terminal): void {
  let outageEnds = 0;
  origin.channel({ name: 'self-test', window: 10, fragmentDuration: 1, rungs: ['green'] });
  origin.faults.add({
    match: ({ path }) => Date.now() < outageEnds && path.startsWith('/streams/self-test/'),
    effect: 'reset',
  });
  origin.route('/self-test/keys', () => ({ body: JSON.stringify(origin.demo.protected.keys) }));
  origin.route('/self-test/outage', ({ body }) => {
    outageEnds = String(body) === 'on' ? Date.now() + LONGEST_OUTAGE_MS : 0;
    return {};
  });
  origin.route('/self-test/report', ({ body }) => {
    // Anyone on the LAN can send one, so it must not be able to steer the terminal.
    terminal.print(String(body.subarray(0, LONGEST_REPORT)).replace(/[^\P{C}\n]/gu, ''));
    return {};
  });
}
