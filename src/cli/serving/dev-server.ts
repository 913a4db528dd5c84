import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { type Origin, type OriginOptions, startOrigin } from '../../origin';
import { buildApp } from '../bundling/app';
import type { Files } from '../files';
import type { Project } from '../project/project';
import { reportFailure, type Terminal } from '../terminal';
import { reachableAt } from './addresses';
import { startMockBackEnd } from './mock-back-end';
import { SELF_TEST_FOLDERS, serveSelfTest } from './self-test';
import { changesIn } from './watch';

export interface ServeOptions {
  /** Called for each build, so that changed settings count. */
  readonly readProject: () => Project;
  readonly host: string;
  readonly port: number;
  readonly debug?: boolean;
  /** A catalogue item to play as the page opens. */
  readonly launchId?: string;
  readonly routes?: OriginOptions['routes'];
  readonly terminal: Terminal;
}

export interface DevServer {
  readonly urls: readonly string[];
  close(): Promise<void>;
}

const CLIENT_SCRIPT = 'js/development.js';
const BUILD_ID = 'build-id';

/** Serves the app beside the demo streams, and rebuilds it as its files change. */
export async function serve(options: ServeOptions): Promise<DevServer> {
  const { host, debug, launchId, terminal } = options;
  const project = options.readProject();
  const { root } = project;
  const stop = new AbortController();
  const changes = changesIn(root, stop.signal);
  const build = async (): Promise<Files> =>
    buildApp(options.readProject(), {
      debug,
      progress: terminal.note,
      extraScripts: [CLIENT_SCRIPT],
    });

  // Nothing listens until there is an app to serve, so an open port means ready.
  const first = await build();
  const origin = await listen(root, options);
  await startMockBackEnd(project, origin).catch(async (error: unknown) => {
    await origin.close();
    throw error;
  });
  serveSelfTest(origin, terminal);
  publish(origin, first, launchId);

  const watching = (async () => {
    while (await changes.next()) {
      await build().then(
        (files) => {
          publish(origin, files, launchId);
          terminal.note('Rebuilt');
        },
        // The last good build stays up while the mistake is put right.
        (error) => reportFailure(terminal, error),
      );
    }
  })();

  return {
    urls: reachableAt(host, Number(new URL(origin.url).port || 80)),
    async close() {
      stop.abort();
      await Promise.all([watching, origin.close()]);
    },
  };
}

function listen(root: string, { host, port, routes }: ServeOptions): Promise<Origin> {
  const folders = { '/static': join(root, 'static'), ...SELF_TEST_FOLDERS };
  return startOrigin({ host, port, folders, routes }).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== 'EADDRINUSE') throw cause;
    throw new Error(`Port ${port} is in use. Choose another with PORT or --port.`, { cause });
  });
}

/** The page and its scripts stay in memory: settings may hold keys, and `dist` is for builds. */
function publish(origin: Origin, files: Files, launchId?: string): void {
  const offer = (path: string, type: string, body?: string | Buffer): void =>
    origin.route(`/${path}`, () => ({ type: `${type}; charset=utf-8`, body }));
  const hash = createHash('sha256');
  for (const [path, content] of files) {
    hash.update(path).update(content);
    if (path.endsWith('.js') && !path.startsWith('static/')) {
      offer(path, 'text/javascript', content);
    }
  }
  const id = hash.digest('hex');
  offer('', 'text/html', files.get('index.html'));
  offer('index.html', 'text/html', files.get('index.html'));
  offer(BUILD_ID, 'text/plain', id);
  offer(CLIENT_SCRIPT, 'text/javascript', clientScript(id, launchId));
}

/** Polls, in ES5, so that it works on any TV and outlives a restart of the server. */
function clientScript(buildId: string, launchId?: string): string {
  return `${launchId ? `if (!location.hash) history.replaceState(null, '', '#id=${launchId}');` : ''}
(function poll() {
  var request = new XMLHttpRequest();
  request.open('GET', '/${BUILD_ID}?' + Date.now());
  request.onloadend = function () {
    if (request.status === 200 && request.responseText !== '${buildId}') location.reload();
    else setTimeout(poll, 1000);
  };
  request.send();
})();
`;
}
