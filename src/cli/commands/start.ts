import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { FRAMEWORK_ROOT } from '../framework';
import { httpUrl } from '../http-url';
import { demoProject } from '../project/demo';
import { readProject, withSettings } from '../project/project';
import { EVERY_INTERFACE, LOOPBACK, portFrom } from '../serving/addresses';
import { serve } from '../serving/dev-server';
import { relayFor } from '../serving/relay';
import { STREAM_ID, streamCatalogue } from '../serving/stream-item';
import { command } from './command';

const DRM_OPTIONS = {
  playready: { value: 'url', help: "PlayReady licence server (default: the stream's own)" },
  widevine: { value: 'url', help: 'Widevine licence server' },
  clearkey: { value: 'id:key or url', repeats: true, help: 'A key in hex, or a licence server' },
  header: { value: 'Name: value', repeats: true, help: 'A header for licence requests' },
} as const;

export const start = command({
  summary: 'Serve the app and reload it on change, or play one stream',
  operands: ['[stream URL]'],
  options: {
    host: { value: 'address', implied: EVERY_INTERFACE, help: 'Open the server to the LAN' },
    port: { value: 'number', help: 'Port to listen on (default: PORT, or 8080)' },
    debug: { help: "Leave the app's script unminified" },
    ...DRM_OPTIONS,
  },
  async run({ cwd, operands: [stream], options, terminal }) {
    const stray = !stream && Object.keys(DRM_OPTIONS).find((name) => name in options);
    if (stray) throw new Error(`--${stray} goes with a stream: smp-tv start <stream URL>.`);
    const relay = stream ? await relayFor(httpUrl('The stream', stream)) : undefined;
    const appSettings = stream ? { catalogue: streamCatalogue(stream, options, relay?.url) } : {};
    if (relay) terminal.note(`The stream's server ${relay.lack}, so its folder is relayed.`);
    // Trying a stream needs no app of one's own: the plain app plays it.
    const root = stream && !existsSync(join(cwd, 'metadata.json')) ? FRAMEWORK_ROOT : cwd;
    const isDemo = !stream && realpathSync(root) === FRAMEWORK_ROOT;
    const { urls } = await serve({
      readProject: isDemo ? demoProject : () => withSettings(readProject(root), { appSettings }),
      host: options.host ?? LOOPBACK,
      port: portFrom(options.port ?? process.env.PORT),
      debug: options.debug,
      launchId: stream && STREAM_ID,
      routes: relay?.routes,
      terminal,
    });
    terminal.print(urls.map((url) => `Ready at ${url}`).join('\n'));
  },
});
