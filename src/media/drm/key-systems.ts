import type { KeySystem } from '../../core/model/drm';

export const EME_NAMES: Readonly<Record<KeySystem, string>> = {
  playready: 'com.microsoft.playready',
  widevine: 'com.widevine.alpha',
  clearkey: 'org.w3.clearkey',
};

export const KEY_SYSTEMS = Object.keys(EME_NAMES) as KeySystem[];

export function keySystemOf(emeName = ''): KeySystem | undefined {
  return KEY_SYSTEMS.find((system) => emeName.indexOf(system) >= 0);
}
