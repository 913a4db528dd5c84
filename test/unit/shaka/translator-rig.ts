import { PlayerError } from '../../../src/core/model/errors';
import type { MediaItem } from '../../../src/core/model/media-item';
import type { MediaRequest } from '../../../src/core/model/requests';
import { ShakaDecoder } from '../../../src/decoders/shaka/playback/shaka-decoder';
import { Trial, type TrialOptions } from '../../../src/testing/contracts/decoder/trial';
import { FakeClock } from '../../../src/testing/fake-clock';
import { FakeLoader } from '../../../src/testing/fake-loader';
import { type EngineOptions, FakeEngine } from './fake-engine';

export const MPD = '<?xml version="1.0"?><MPD></MPD>';

/** The translator on fake engines, in the shape that the contract asks for. */
export function aTranslator(
  options: EngineOptions & { secureContext?: boolean; device?: object } = {},
) {
  const clock = new FakeClock();
  const loader = new FakeLoader(clock, () => ({ body: MPD }));
  const live = { url: 'https://cdn.test/live.mpd' };
  const engines: FakeEngine[] = [];
  const subtitles = { selected: undefined as string | undefined };
  const sound = {};
  const decoder = new ShakaDecoder({
    clock,
    device: { platform: 'browser', smoothSpeedChanges: true, ...options.device },
    secureContext: options.secureContext ?? true,
    setVolume: (volume, muted) => Object.assign(sound, { volume, muted }),
    manifestUrl: (url) => url,
    subtitles: { start() {}, stop() {}, select: (id) => (subtitles.selected = id) },
    createEngine(host, item) {
      engines.push(new FakeEngine(clock, host, item === live ? { window: 30 } : options));
      return engines.at(-1)!;
    },
  });
  const rig = {
    ...{ decoder, clock, loader, live, engines, subtitles, sound },
    onDemand: { url: 'https://cdn.test/film.mpd' },
    wait: (duration: number) => clock.elapse(duration),
    fetch(request: MediaRequest, onProgress = (_progress: never) => {}) {
      const transfer = loader.load(request, onProgress as never);
      const response = transfer.response.then((answer) => {
        if (answer.status < 400) return answer;
        throw new PlayerError('HTTP_STATUS', `HTTP ${answer.status}`, { status: answer.status });
      });
      return { response, cancel: transfer.cancel };
    },
    get engine() {
      return engines.at(-1)!;
    },
    load: (item: Partial<MediaItem> = {}, trial: TrialOptions = {}): Trial =>
      new Trial(rig, { item: { ...rig.onDemand, ...item }, ...trial }).load(),
  };
  return rig;
}

export const failureOf = (trial: Trial) => trial.until('to fail', () => trial.failure);
