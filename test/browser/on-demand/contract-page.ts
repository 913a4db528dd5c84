import { shakaDecoder } from '../../../src/decoders/shaka';
import { detectPlatform, systemClock, xhrLoader } from '../../../src/platform';
import { decoderContracts } from '../../../src/testing/contracts/decoder-contract';

/** Bundled into a page, where it runs one case of the contract on the real Shaka. */
function runDecoderCase(name: string, onDemand: string, live: string) {
  return Object.values(decoderContracts)
    .flat()
    .find((each) => each.name === name)!
    .run({
      decoder: shakaDecoder(
        detectPlatform().device,
        systemClock,
        document.querySelector('video')!,
      ).create(),
      onDemand: { url: onDemand },
      live: { url: live },
      fetch: (request, onProgress) => xhrLoader(request, onProgress ?? (() => {})),
      wait: (seconds) => new Promise((wake) => setTimeout(wake, seconds * 1000)),
    });
}

declare global {
  const contractPage: { runDecoderCase: typeof runDecoderCase };
}

Object.assign(window, { contractPage: { runDecoderCase } });
