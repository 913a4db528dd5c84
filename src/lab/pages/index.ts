export { App, type LaunchAppOptions } from './app';
export type { DialogPage } from './dialog-page';
export type { HomePage } from './home-page';
export type { PlayerPage } from './player-page';
export type { Pointer } from './pointer';
export type { ScreenPage } from './screen-page';
