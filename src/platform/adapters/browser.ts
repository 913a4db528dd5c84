import type { Adapter } from '../adapter';
import { attempt } from '../attempt';
import { keyboardKeys } from '../key-maps';
import { listen } from '../listen';

function idInAddress(): string | undefined {
  const encoded = /[#&]id=([^&]*)/.exec(location.hash)?.[1];
  return encoded && attempt(() => decodeURIComponent(encoded));
}

/** Where an app is a web page, it is linked to as `index.html#id=<catalogue id>`. */
export const addressLinks: Pick<Adapter, 'launchId' | 'watchLinks'> = {
  launchId: idInAddress,
  watchLinks: (report) => listen(window, 'hashchange', () => report(idInAddress())),
};

export const browser: Adapter = {
  ...addressLinks,
  device: { platform: 'browser', smoothSpeedChanges: true },
  keys: keyboardKeys,
};
