import { join } from 'node:path';
import { readProject } from '../../src/cli/project/project';
import { serve, type DevServer } from '../../src/cli/serving/dev-server';
import type { Tv } from '../../src/lab';
import { until } from '../../src/lab/until';
import { cdmStandIn } from '../../src/testing/cdm/cdm-stand-in';
import { scratchFolder, succeeds, write } from './cli/scratch';

/** In place of the vendors' servers. The page's query is the origin, and then where Widevine's is. */
const LOCAL_STREAMS = `
  const [origin, widevine] = location.search.slice(1).split('&').map(decodeURIComponent);
  const url = origin + '/streams/protected/dash.mpd';
  export const VENDOR_STREAMS = {
    playready: { url, drm: { playready: { licenseUrl: origin + '/license/playready' } } },
    widevine: { url, drm: { widevine: { licenseUrl: origin + widevine } } },
  };`;

/** Creates the self-test as a user would, and serves it. */
export function useSelfTest() {
  const printed: string[] = [];
  let server: DevServer;
  const rig = {
    root: '',
    origin: '',

    /** Gives the report, and the checks of each verdict but "pass", as `<check> <column>`. */
    async run(tv: Tv, { page = '', widevine = '/license/widevine' } = {}) {
      const query = [rig.origin, widevine].map(encodeURIComponent).join('&');
      const before = tv.system ? [cdmStandIn()] : [];
      await tv.open(`${page || `${rig.origin}/`}?${query}`, { before });
      const report = await until(() => printed.pop(), {
        timeout: 400_000,
        explain: () => 'the report',
      });
      const rows = report.match(/^\|.*/gm)!.map((row) => row.slice(2, -2).split(' | '));
      const marked = (verdict: string) =>
        rows.flatMap(([name, ...cells]) =>
          cells.flatMap((cell, at) => (cell === verdict ? `${name} on ${rows[0][at + 1]}` : [])),
        );
      return { report, passed: marked('pass'), failed: marked('FAIL'), lacked: marked('lacks') };
    },
  };

  before('create and serve the self-test', async function () {
    this.timeout(240_000);
    const cwd = scratchFolder();
    await succeeds(cwd, ['create', 'probe', '--self-test']);
    rig.root = write(join(cwd, 'probe'), { 'src/vendor-streams.ts': LOCAL_STREAMS });
    const terminal = { print: (text: string) => printed.push(text), note: () => {} };
    const host = '127.0.0.1';
    server = await serve({ readProject: () => readProject(rig.root), host, port: 0, terminal });
    rig.origin = new URL(server.urls[0]).origin;
  });
  after(() => server?.close());
  return rig;
}
