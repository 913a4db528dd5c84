import assert from 'node:assert/strict';
import { cueCollectors } from '../../../src/decoders/shaka/text/cue-collector';
import { TextParsers } from '../../../src/decoders/shaka/text/text-parsers';
import { aSubtitleRig, shaka } from './rig';

/** A caption as Shaka's CEA decoders build one. */
function cueFor(fields: object, region: object = {}) {
  const { Cue } = shaka().text;
  const rig = aSubtitleRig();
  const words = Object.assign(new Cue(1, 2, 'HELLO'), { color: 'white', backgroundColor: 'black' });
  const caption = Object.assign(new Cue(1, 2, ''), { nestedCues: [words] }, fields);
  Object.assign(caption.region, region);
  rig.subtitles.select('streamed');
  rig.displayer.append([caption]);
  return rig.cuesAt(1)[0];
}

describe('when captions come inside the video', () => {
  it('begins CEA-608 at its row and column', () => {
    const { spans, align, position } = cueFor({ line: 79.33, lineInterpretation: 1, position: 20 });
    assert.deepEqual(spans, [{ text: 'HELLO', color: 'white', background: 'black' }]);
    assert.deepEqual([align, position], ['left', { x: 0.2, y: 0.793 }]);
  });

  it('places a CEA-708 window from its grid', () => {
    const window = {
      id: 'svc1win0',
      width: 21,
      height: 2,
      viewportAnchorX: 21,
      viewportAnchorY: 60,
    };
    const units = { widthUnits: 2, heightUnits: 2, viewportAnchorUnits: 2, regionAnchorY: 100 };
    assert.deepEqual(cueFor({}, { ...window, ...units }).position, { x: 0.35, y: 0.8 });
  });
});

describe('when the page has a Shaka player of its own', () => {
  it('gives Shaka its parsers back once no item is loaded', async () => {
    const engine = new Map([['text/vtt', () => 'Shaka’s']]);
    const TextEngine = {
      findParser: (type: string) => engine.get(type),
      registerParser: (type: string, plugin) => engine.set(type, plugin),
      unregisterParser: (type: string) => engine.delete(type),
    };
    const before = new Map(engine);
    const create = cueCollectors(new TextParsers({ TextEngine } as never), () => undefined);
    const [first, second] = [create(), create()];
    await first.destroy();
    await first.destroy();
    assert.notEqual(engine.get('text/vtt'), before.get('text/vtt'));
    await second.destroy();
    assert.deepEqual(engine, before);
  });
});
