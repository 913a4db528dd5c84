import type { DrmConfig, KeySystem } from '../../core/model/drm';

export const EME_NAMES: Readonly<Record<KeySystem, string>> = {
  playready: 'com.microsoft.playready',
  widevine: 'com.widevine.alpha',
  clearkey: 'org.w3.clearkey',
};

export const KEY_SYSTEMS = Object.keys(EME_NAMES) as KeySystem[];

export function keySystemOf(emeName = ''): KeySystem | undefined {
  return KEY_SYSTEMS.find((system) => emeName.indexOf(system) >= 0);
}

/** The key systems that the app allows, most wanted first. Naming none allows all. */
export function keySystemOrder(drm: DrmConfig = {}): KeySystem[] {
  const named = (drm.order ?? []).concat(KEY_SYSTEMS.filter((system) => drm[system]));
  return named.length ? named.filter((system, i) => named.indexOf(system) === i) : KEY_SYSTEMS;
}
