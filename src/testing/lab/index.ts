export type { Engine } from './browsers/find-pair';
export { launchBrowser, type LaunchOptions, type LocalBrowser } from './browsers/launch-browser';
export type { PageScript } from './page-script';
export { oldEngine } from './profiles/old-engine';
export type { Profile, SystemRecord } from './profiles/profile';
export { tizen, type TizenOptions } from './profiles/tizen';
export { webos } from './profiles/webos';
export type { Remote } from './remote/remote';
export { Tv, type OpenOptions, type TvOptions, type TvSystem, type WaitOptions } from './tv';
