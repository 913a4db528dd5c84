import assert from 'node:assert/strict';
import { inTurn } from '../../../src/media/element/element';
import { FakeClock } from '../../../src/testing/fake-clock';

describe('when an engine is slow to let go of the element', () => {
  function handOver() {
    const [clock, element] = [new FakeClock(), {} as HTMLMediaElement];
    const rig = { clock, isAttached: false, letGo: () => {}, frozenFor: 0 };
    // Timers that fell due while the page was frozen all fire as it thaws.
    const page = {
      now: () => clock.now(),
      after: (delay: number, task: () => void) =>
        clock.after(Math.max(delay, rig.frozenFor - clock.now()), task),
    };
    void inTurn(element, page, () => new Promise<void>((done) => (rig.letGo = done)));
    void inTurn(element, page, () => (rig.isAttached = true));
    return rig;
  }

  it('the next one waits for it, however long the app was frozen meanwhile', async () => {
    const rig = handOver();
    rig.frozenFor = 3600;
    await rig.clock.elapse(1);
    rig.clock.advance(3599);
    await rig.clock.elapse(4);
    assert.equal(rig.isAttached, false);
    rig.letGo();
    await rig.clock.elapse(0.1);
    assert.equal(rig.isAttached, true);
  });

  it('the next one takes over in the end', async () => {
    const rig = handOver();
    await rig.clock.elapse(11);
    assert.equal(rig.isAttached, true);
  });
});
