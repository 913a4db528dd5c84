export { detectPlatform, type PlatformOptions } from './detect-platform';
export { localStoragePersistence } from './local-storage-persistence';
export { systemClock } from './system-clock';
export { xhrLoader } from './loader/xhr-loader';
