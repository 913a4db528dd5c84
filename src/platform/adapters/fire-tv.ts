import type { Detector } from '../adapter';
import { fireTvKeys } from '../key-maps';
import { addressLinks } from './browser';

export const detectFireTv: Detector = (userAgent) => {
  const model = /\bAFT[A-Z0-9]+/.exec(userAgent)?.[0];
  if (!model) return undefined;
  return {
    ...addressLinks,
    device: { platform: 'firetv', model, smoothSpeedChanges: false },
    keys: fireTvKeys,
    exit: () => window.close(),
  };
};
