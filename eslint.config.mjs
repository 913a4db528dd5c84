import { resolve } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importDirection, inLine } from './scripts/eslint/import-direction.mjs';
import { oldEngines } from './scripts/eslint/old-engines.mjs';

/** Each folder of `src`, with the other folders and the packages that it may import. */
const layers = {
  core: { folders: [], packages: [] },
  smooth: { folders: [], packages: [] },
  subtitles: { folders: ['core'], packages: [] },
  media: { folders: ['core', 'smooth'], packages: [] },
  decoders: { folders: ['core', 'smooth', 'subtitles', 'media'], packages: ['shaka-player'] },
  platform: { folders: ['core'], packages: ['tizen-tv-webapis'] },
  ui: { folders: ['core'], packages: ['@lightningjs/', 'qrcode-generator'] },
  'self-test': { folders: [], packages: ['smp-tv'] },
  demo: { folders: [], packages: ['smp-tv(/app|/screens|/testing)?$', 'node:'] },
  origin: { folders: [], packages: ['node:'] },
  cli: { folders: ['origin', 'smooth'], packages: ['(?!shaka-player)'] },
  testing: { folders: ['core', 'ui'], packages: ['node:', 'esbuild'] },
  lab: {
    // The remote presses the key codes that the platforms map.
    folders: ['platform', 'testing'],
    packages: ['node:', 'webdriverio', 'esbuild'],
    typesOnly: ['core', 'ui', 'decoders', 'smp'],
  },
};

/** The folders of `src/core`, in a line: each imports only from those before it, types included. */
const coreLine = inLine([
  ...['utilities', 'model', 'ports', 'adaptation', 'policies', 'network', 'supply', 'recovery'],
  ...['playback', 'states', 'playlist', 'player', 'remote', 'analytics'],
]);

const src = resolve(import.meta.dirname, 'src');

export default defineConfig(
  { ignores: ['**/dist/', '**/build/', 'lib/', 'reports/', '*.js', '*.d.ts'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.mocha } } },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      'max-lines': ['error', { max: 300, skipBlankLines: true, skipComments: true }],
      eqeqeq: 'error',
    },
  },
  {
    files: Object.keys(layers).map((layer) => `src/${layer}/**/*.ts`),
    plugins: { layers: { rules: { direction: importDirection(src, layers) } } },
    rules: { 'layers/direction': 'error' },
  },
  {
    files: ['src/core/*/**/*.ts'],
    plugins: { core: { rules: { order: importDirection(resolve(src, 'core'), coreLine) } } },
    rules: { 'core/order': 'error' },
  },
  {
    // A layer of its own inside `decoders`: it has no `<video>`, and does not know of Shaka.
    files: ['src/decoders/avplay/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(?!\\./|\\.\\./\\.\\./(core|subtitles)/)',
              message: 'avplay may import only core and subtitles.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['src/demo/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(node:|smp-tv/testing|\\./mock-back-end)',
              message: 'Only the mock back end runs in Node.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['src/{subtitles,media,decoders,platform,ui}/**/*.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        { name: 'fetch', message: 'It cannot read file:// on older TVs. Use xhrLoader.' },
      ],
    },
  },
  {
    files: ['src/core/**/*.ts', 'src/smooth/**/*.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['window', 'document', 'navigator', 'setTimeout', 'setInterval', 'performance'],
        ...['XMLHttpRequest', 'fetch', 'localStorage', 'DOMParser', 'Buffer', 'process'],
      ],
    },
  },
  {
    // What a TV loads must run on Tizen 3 (Chromium 47) and webOS 4 (Chromium 53).
    files: [
      'src/{core,smooth,subtitles,media,decoders,platform,ui,self-test}/**/*.ts',
      'src/demo/*.ts',
      'src/{smp,shaka-smooth,app,screens,index}.ts',
    ],
    plugins: { tv: { rules: { 'old-engines': oldEngines } } },
    rules: { 'tv/old-engines': ['error', 47, 53] },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
);
