import { readFileSync } from 'node:fs';
import { type Files, readFiles } from '../files';
import { FRAMEWORK_ROOT, frameworkManifest, frameworkPath } from '../framework';
import { readPlatformFolder } from '../packaging/platform-folder';
import { demoProject } from '../project/demo';
import { type Project, readProject } from '../project/project';
import { isObject } from '../project/read-json';
import { installedFrom } from './installed-from';

export interface NewApp {
  /** What viewers see. */
  readonly name: string;
  readonly identifier: string;
  /** The name in `package.json`. */
  readonly slug: string;
  /** Whether its source is the self-test's. */
  readonly selfTest?: boolean;
  /** Whether it is the demo. */
  readonly example?: boolean;
}

/** What the app's own test and type check need, at the versions that the framework uses. */
const TOOLS = ['@types/mocha', '@types/node', 'mocha', 'tsx', 'typescript'];

/** The files of a new app: the template, and the framework's own artwork and manifests. */
export function newAppFiles({ name, identifier, slug, selfTest, example }: NewApp): Files {
  const model = example ? demoProject() : readProject(FRAMEWORK_ROOT);
  const files = new Map([
    ...readFiles(frameworkPath('template')),
    ...(selfTest ? readFiles(frameworkPath('src/self-test'), 'src/') : []),
    ...(example ? readFiles(frameworkPath('src/demo'), 'src/') : []),
    ...(example ? readFiles(frameworkPath('template/example')) : []),
    ...readFiles(frameworkPath('static'), 'static/'),
    ...platformFiles('tizen', 'config.xml'),
    ...platformFiles('webos', 'appinfo.json'),
    ['metadata.json', json({ identifier, name, version: '1.0.0' })],
    ['settings.json', json(settings(model, name))],
    ['package.json', json(manifest(slug))],
    // npm leaves a file of that name out of a package, so the template's has no dot.
    ['.gitignore', readFileSync(frameworkPath('template/gitignore'))],
  ]);
  const unwanted = example
    ? /^(gitignore$|example\/|static\/catalogue)/
    : /^(gitignore$|example\/)/;
  for (const path of files.keys()) if (unwanted.test(path)) files.delete(path);
  return files;
}

function platformFiles(folder: string, manifestName: string): [string, Buffer][] {
  const { files } = readPlatformFolder(FRAMEWORK_ROOT, folder, manifestName);
  return [...files].map(([path, content]) => [`${folder}/${path}`, content]);
}

function settings(model: Project, name: string): object {
  const { appSettings, platformSettings } = model.settings;
  const theme = isObject(appSettings.theme) ? appSettings.theme : {};
  return { appSettings: { ...appSettings, theme: { ...theme, name } }, platformSettings };
}

function manifest(slug: string): object {
  const { dependencies, devDependencies } = frameworkManifest();
  const versions = { ...dependencies, ...devDependencies };
  return {
    name: slug,
    private: true,
    scripts: {
      start: 'smp-tv start',
      build: 'smp-tv build',
      package: 'smp-tv package',
      deploy: 'smp-tv deploy',
      typecheck: 'tsc --noEmit',
      test: 'mocha --require tsx/cjs "test/**/*.test.ts"',
    },
    dependencies: { 'smp-tv': installedFrom(FRAMEWORK_ROOT) },
    devDependencies: Object.fromEntries(TOOLS.map((tool) => [tool, versions[tool]])),
  };
}

function json(value: object): Buffer {
  return Buffer.from(`${JSON.stringify(value, null, 2)}\n`);
}
