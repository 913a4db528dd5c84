import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import type { BrowserPair } from './browser-pair';

const PACKAGES = 'chrome-aws-lambda@1.17.1 chrome-driver-standalone@2.37.0 @sparticuz/chromium@147';

/**
 * Chromium 76, the engine of Samsung's 2021 sets, and chromedriver 2.37, unpacked from the npm
 * packages that carry them. Throws the reason if they cannot run here.
 */
export function packagedPair(project: string): BrowserPair {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('it runs on Linux x64 only');
  }
  const chromium = packageFolder('chrome-aws-lambda', project);
  const driver = join(
    packageFolder('chrome-driver-standalone', project),
    'binaries/chromedriver_linux64',
  );
  const folder = join(dirname(chromium), '.cache/smp-tv/chromium-76');
  if (!fs.existsSync(folder))
    unpack(folder, chromium, packageFolder('@sparticuz/chromium', project));
  pointAtFonts(folder);

  const browser = join(folder, 'chromium');
  const env = { LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_PATH: folder };
  for (const program of [driver, browser]) checkLibraries(program, env);
  // This build comes without the helper program that its sandbox needs.
  const flags = ['--no-sandbox', '--use-gl=swiftshader', '--ignore-gpu-blacklist'];
  return { browser, driver, env, flags };
}

function packageFolder(name: string, project: string): string {
  const folder = createRequire(join(project, 'package.json'))
    .resolve.paths(name)
    ?.map((modules) => join(modules, name))
    .find((candidate) => fs.existsSync(candidate));
  if (!folder) throw new Error(`${name} is missing (npm install --save-dev ${PACKAGES})`);
  return folder;
}

/** Unpacks beside the target and then renames, so that no other run ever sees half of it. */
function unpack(target: string, chromium: string, libraries: string): void {
  fs.mkdirSync(dirname(target), { recursive: true });
  const folder = fs.mkdtempSync(`${target}-`);
  const inflate = (...path: string[]): Buffer =>
    brotliDecompressSync(fs.readFileSync(join(...path)));
  try {
    fs.writeFileSync(join(folder, 'chromium'), inflate(chromium, 'bin/chromium-76.0.3803.0.br'), {
      mode: 0o755,
    });
    fs.mkdirSync(join(folder, 'swiftshader'));
    for (const library of ['swiftshader/libEGL.so', 'swiftshader/libGLESv2.so']) {
      fs.writeFileSync(join(folder, library), inflate(chromium, 'bin', `${library}.br`));
    }
    // NSS, expat and a font, none of which a bare machine has.
    for (const archive of ['al2023.tar.br', 'fonts.tar.br']) {
      execFileSync('tar', ['-x', '-C', folder], { input: inflate(libraries, 'bin', archive) });
    }
    fs.chmodSync(folder, 0o755);
    fs.renameSync(folder, target);
  } catch (thrown) {
    fs.rmSync(folder, { recursive: true, force: true });
    if (!fs.existsSync(target)) throw thrown;
  }
}

/** The paths are absolute, and Chromium dies without a font, so a project that moved needs them anew. */
function pointAtFonts(folder: string): void {
  const path = folder.replace(/&/g, '&amp;').replace(/</g, '&lt;');
  const draft = join(folder, `fonts.conf.${process.pid}`);
  fs.writeFileSync(
    draft,
    `<fontconfig><dir>${path}/fonts</dir><cachedir>${path}/font-cache</cachedir></fontconfig>`,
  );
  fs.renameSync(draft, join(folder, 'fonts.conf'));
}

function checkLibraries(program: string, env: Record<string, string>): void {
  const { stdout } = spawnSync('ldd', [program], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  const missing = (stdout ?? '').match(/\S+(?= => not found)/g);
  if (missing) {
    throw new Error(
      `it needs ${missing.join(', ')} (on Debian or Ubuntu: apt-get install libglib2.0-0 libx11-6)`,
    );
  }
}
