// Lantern: a broadcaster's whole app. Read `hooks.ts` next.
import { createApp } from 'smp-tv/app';
import { Api } from './api';
import { connect, deviceName } from './connection';
import { lantern } from './hooks';

export default (
  settings: { readonly streamBaseUrl?: string } = {},
  platformSettings?: object,
): object => {
  // A page that was served asks its own server. A packaged one has only what `--origin` gave it.
  const isServed = location.protocol.startsWith('http');
  const server = settings.streamBaseUrl ?? (isServed ? location.origin : undefined);
  const api = new Api(connect(server, deviceName()));
  return createApp(lantern(api))(settings, platformSettings);
};
