import assert from 'node:assert/strict';
import { aTranslator } from './translator-rig';

async function playing(options = {}) {
  const rig = aTranslator(options);
  const trial = rig.load();
  await trial.ready();
  rig.decoder.play();
  await rig.wait(1);
  /** What has been reported, once the element's events have come. */
  const reports = () => rig.wait(0.1).then(() => trial.told('controlled'));
  return { rig, decoder: rig.decoder, element: rig.engine, reports };
}

describe('the Shaka translator, when something else controls the element', () => {
  it('reports a pause and a play', async () => {
    const { element, reports } = await playing();
    element.pause();
    await reports();
    await element.play();
    assert.deepEqual(await reports(), [{ playing: false }, { playing: true }]);
  });

  it('keeps the old position until it has reported a seek', async () => {
    const { decoder, element, reports } = await playing();
    const { position } = decoder.status();
    element.moveTo(20);
    assert.equal(decoder.status().position, position);
    assert.deepEqual(await reports(), [{ position: 20 }]);
    assert.equal(Math.round(decoder.status().position), 20);
    assert.deepEqual(element.moves, [20]);
  });

  it('reports a seek that overtakes one of its own', async () => {
    const { decoder, element, reports } = await playing();
    decoder.seekTo(20);
    element.moveTo(10);
    assert.deepEqual(await reports(), [{ position: 10 }]);
  });

  it('reports a seek back into a live window that a pause has fallen out of', async () => {
    const { rig, decoder, element, reports } = await playing({ window: 10 });
    decoder.pause();
    await rig.wait(30);
    const position = decoder.status().window.end;
    element.moveTo(position);
    assert.deepEqual(await reports(), [{ position }]);
  });

  it("does not report Shaka's jumps over a gap, or back into the window", async () => {
    const { rig, decoder, element, reports } = await playing({ window: 10 });
    element.moveTo(decoder.status().position + 2);
    element.host.notify({ type: 'gap-jumped' });
    await reports();
    decoder.pause();
    await rig.wait(30);
    decoder.play();
    assert.deepEqual(await reports(), []);
    assert.ok(element.read().position > decoder.status().window.start);
  });

  it('stays paused when Shaka plays the element again after a change of codec', async () => {
    const { decoder, element, reports } = await playing();
    element.emit('emptied');
    decoder.pause();
    await reports();
    await element.play();
    element.emit('canplaythrough');
    assert.deepEqual([await reports(), element.playing], [[], false]);
    await element.play();
    assert.deepEqual(await reports(), [{ playing: true }]);
  });
});
