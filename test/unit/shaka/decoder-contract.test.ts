import {
  decoderContracts,
  type DecoderSubject,
} from '../../../src/testing/contracts/decoder-contract';
import { FakeClock } from '../../../src/testing/fake-clock';
import { FakeDecoder } from '../../../src/testing/fake-decoder';
import { FakeLoader } from '../../../src/testing/fake-loader';
import { FakeStream } from '../../../src/testing/fake-stream';
import { LADDER } from './fake-presentation';
import { aTranslator } from './translator-rig';

function aFakeDecoder(): DecoderSubject {
  const clock = new FakeClock();
  const loader = new FakeLoader(clock, () => ({ body: 'anything' }));
  const live = { url: 'https://cdn.test/live.mpd' };
  const audio = ['en', 'fr'].map((id) => ({
    id,
    language: id,
    role: 'main' as const,
    codec: 'mp4a.40.2',
  }));
  const { rungs } = new FakeStream().tracks;
  const video = [
    { id: 'film', language: 'und', role: 'main', rungs },
    { id: 'signer', language: 'bfi', role: 'sign', rungs: [{ ...rungs[0], id: 'signed' }] },
  ] as const;
  const streamFor = (item: object) =>
    new FakeStream(item === live ? { window: 30 } : { duration: 30, video, audio });
  return {
    decoder: new FakeDecoder({ clock, streamFor, overNetwork: true }),
    onDemand: { url: 'https://cdn.test/film.mpd' },
    live,
    fetch: (request, onProgress = () => {}) => loader.load(request, onProgress),
    wait: (duration) => clock.elapse(duration),
  };
}

const SUBJECTS = {
  'the fake decoder': aFakeDecoder,
  'the Shaka translator': () =>
    aTranslator({ video: [{ ...LADDER[0], roles: ['sign'] }, ...LADDER] }),
};

for (const [title, create] of Object.entries(SUBJECTS)) {
  describe(`${title}, as a Decoder`, () => {
    for (const [part, cases] of Object.entries(decoderContracts)) {
      for (const { name, run } of cases) it(`${part}: ${name}`, () => run(create()));
    }
  });
}
