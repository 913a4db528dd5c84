import assert from 'node:assert/strict';
import { decoderContracts, FakeClock, FakeStream } from '../../../src/test-kit';
import { NativeDecoder, TrickPlayDecoder } from './native-decoder';

const audio = ['en', 'fr'].map((id) => ({ id, language: id, role: 'main' as const, codec: 'aac' }));
const STREAMS = {
  film: new FakeStream({ duration: 30, audio }),
  live: new FakeStream({ window: 30 }),
};

function aSubject<Kind extends NativeDecoder>(
  Decoder: new (...args: ConstructorParameters<typeof NativeDecoder>) => Kind,
) {
  const clock = new FakeClock();
  return {
    decoder: new Decoder(clock, ({ url }) => STREAMS[url]),
    onDemand: { url: 'film' },
    live: { url: 'live' },
    missing: { url: 'missing' },
    fetch: () => assert.fail('It fetches by itself.'),
    wait: (duration: number) => clock.elapse(duration),
  };
}

describe('a native player, as a decoder', () => {
  for (const { name, run } of decoderContracts.base) it(name, () => run(aSubject(NativeDecoder)));
  for (const { name, run } of decoderContracts.speed) {
    it(name, () => run(aSubject(TrickPlayDecoder)));
  }
});

describe('the contract', () => {
  const { base, speed } = decoderContracts;
  const flaws: Record<string, [Partial<TrickPlayDecoder>, RegExp]> = {
    'does not play': [{ play() {} }, /to advance/],
    'does not pause': [{ pause() {} }, /to stand still/],
    'does not seek': [{ seekTo() {} }, /the new position at once/],
    'does not stop': [{ stop() {} }, /no more calls/],
    'keeps to one speed': [{ setSpeed() {} }, /to run at 2 times/],
  };
  for (const [flaw, [methods, complaint]] of Object.entries(flaws)) {
    it(`refuses a decoder that ${flaw}`, async () => {
      const complaints: string[] = [];
      for (const { run } of [...base, ...speed]) {
        const subject = aSubject(TrickPlayDecoder);
        Object.assign(subject.decoder, methods);
        await run(subject).catch(({ message }) => complaints.push(message));
      }
      assert.match(complaints.join('\n'), complaint);
    });
  }
});
