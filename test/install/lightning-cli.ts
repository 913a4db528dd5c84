import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { runTool } from '../../src/cli/run-tool';
import { write } from '../support/cli/scratch';

/**
 * Makes a plain Lightning project inside an app that has the framework installed, as the manual
 * says to, and runs `lng build` there. Gives the folder that it wrote.
 */
export async function buildWithLng(app: string, bundler: string, source: string): Promise<string> {
  const project = write(join(app, bundler), {
    'package.json': { dependencies: { '@lightningjs/sdk': '*' } },
    'metadata.json': { identifier: 'com.example.tv', name: 'Example', version: '1.0.0' },
    'settings.json': { appSettings: {}, platformSettings: { path: './static' } },
    'src/index.js': source,
  });
  cpSync(join(app, 'static'), join(project, 'static'), { recursive: true });
  cpSync(join(app, 'node_modules/smp-tv/dist/smp.js'), join(project, 'static/smp.js'));
  await runTool({
    name: `lng build with ${bundler}`,
    file: join(app, 'node_modules/.bin/lng'),
    args: ['build'],
    cwd: project,
    env: { LNG_AUTO_UPDATE: 'false', LNG_BUILD_EXIT_ON_FAIL: 'true', LNG_BUNDLER: bundler },
  });
  return join(project, 'build');
}
