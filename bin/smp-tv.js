#!/usr/bin/env node
/* eslint-disable @typescript-eslint/no-require-imports -- the package is CommonJS */
const { execFileSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');

/** A checkout runs its sources, so that it is never out of date. */
function fromSources() {
  process.env.TSX_TSCONFIG_PATH = join(root, 'tsconfig.json');
  require('tsx/cjs');
  return require('../src/cli/main');
}

/** An install from git has no compiled files if npm did not run `prepare`: make them once. */
function compiled() {
  if (!existsSync(join(root, 'lib/cli/main.js'))) {
    process.stderr.write('Compiling smp-tv for its first use\n');
    const args = ['--require', 'tsx/cjs', 'scripts/build.ts', 'player', 'modules'];
    execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
  }
  return require('../lib/cli/main');
}

const { main } = existsSync(join(root, 'test')) ? fromSources() : compiled();
main(process.argv.slice(2)).then((status) => (process.exitCode = status));
