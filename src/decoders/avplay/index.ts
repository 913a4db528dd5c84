import { PlayerError } from '../../core/model/errors';
import type { MediaItem } from '../../core/model/media-item';
import type { Cancel } from '../../core/model/units';
import type { BaseDecoder, DecoderProvider } from '../../core/ports/decoder';
import { NO_STATUS } from '../../core/ports/no-status';
import type { Host } from './host';
import { planFor } from './items';
import { Session } from './session';

export type { Webapis } from './api';
export type { Host } from './host';
export { pageSurface } from './surface';

export interface AvplayOptions {
  /** Which items to play, of those that AVPlay can. By default, all. */
  readonly accepts?: (item: MediaItem) => boolean;
}

/** `host` is asked for late, since the provider is made before the player that it is for. */
export function avplayProvider(
  host: () => Host,
  { accepts = () => true }: AvplayOptions = {},
): DecoderProvider<BaseDecoder> {
  return {
    name: 'avplay',
    accepts: (item) => accepts(item) && !!host().webapis()?.avplay && !!planFor(item, host()),
    manifestUrl: (url) => host().manifestUrl(url),
    create: () => createDecoder(host()),
  };
}

function createDecoder(host: Host): BaseDecoder {
  let session: Session | undefined;
  let cancelRefusal: Cancel | undefined;
  const stop = (): void => {
    cancelRefusal?.();
    session?.stop();
    session = undefined;
    host.surface.hide();
  };
  return {
    load(source, listener) {
      stop();
      const [webapis, plan] = [host.webapis(), planFor(source.item, host)];
      if (webapis?.avplay && plan) {
        session = new Session(host, webapis, plan, source, listener);
      } else {
        const error = new PlayerError('DECODER_UNAVAILABLE', 'AVPlay cannot play this item here.');
        cancelRefusal = host.clock.after(0, () => listener.failed(error));
      }
    },
    play: () => session?.run(true),
    pause: () => session?.run(false),
    seekTo: (position) => session?.seekTo(position),
    selectAudio: (id) => session?.selectAudio(id),
    selectText: (id) => session?.selectText(id),
    status: () => session?.status() ?? NO_STATUS,
    stop,
    release: stop,
  };
}
