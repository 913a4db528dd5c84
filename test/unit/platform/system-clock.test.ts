import assert from 'node:assert/strict';
import { systemClock } from '../../../src/platform';

describe('systemClock', () => {
  it('runs tasks in order, but not one that was cancelled or is due in months', async () => {
    const ran: string[] = [];
    const cancelDistant = systemClock.after(1e7, () => ran.push('distant'));
    systemClock.after(0.001, () => ran.push('cancelled'))();
    systemClock.after(0.001, () => ran.push('soon'));
    await new Promise<void>((done) => systemClock.after(0.005, done));
    cancelDistant();
    assert.deepEqual(ran, ['soon']);
  });

  it('does not go back with the date', () => {
    const { now } = Date;
    const before = systemClock.now();
    Date.now = () => 0;
    const after = systemClock.now();
    Date.now = now;
    assert.ok(after >= before);
  });
});
