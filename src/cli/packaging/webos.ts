import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Files, mirrorFiles } from '../files';
import { dependencyPath } from '../framework';
import type { Metadata } from '../project/project';
import { decodeText, type JsonObject, parseJsonObject } from '../project/read-json';
import { runTool } from '../run-tool';
import { escapeJson, fillTemplate } from '../template';
import { inTemporaryFolder } from '../temporary-folder';
import {
  artworkProblem,
  placeholderProblem,
  readPlatformFolder,
  templateValues,
} from './platform-folder';
import { refuseIfAny, type StorePackage, type Target } from './target';

const MANIFEST = 'webos/appinfo.json';

const ARTWORK_SIZES = { icon: '80x80', largeIcon: '130x130', splashBackground: '1920x1080' };

/** The groups of Luna calls that the framework and Shaka make, and what each is for. */
const ACCESS_GROUPS = {
  'network.query': 'noticing a lost network',
  'settings.query': "following the TV's caption setting",
  'systemconfig.query': "finding the panel's resolution",
};

export const webos: Target = ({ root, metadata }, certificates) => {
  if (certificates.author ?? certificates.distributor) {
    throw new Error('A webOS package is not signed: --author and --distributor are for Tizen.');
  }
  const { files, manifest } = readPlatformFolder(root, 'webos', 'appinfo.json');
  const template = decodeText(MANIFEST, manifest);
  const filled = fillTemplate(MANIFEST, template, templateValues(metadata), escapeJson);
  const appInfo = parseJsonObject(MANIFEST, Buffer.from(filled));
  refuseIfAny([
    ...metadataProblems(metadata),
    placeholderProblem(MANIFEST, template, ['identifier', 'name', 'version']),
    ...appInfoProblems(appInfo),
    ...Object.entries(ARTWORK_SIZES).map(([role, size]) =>
      artworkProblem(files, { folder: 'webos', role, path: appInfo[role], size }),
    ),
  ]);
  return {
    files: files.set('appinfo.json', Buffer.from(asciiJson(appInfo))),
    scripts: [],
    warnings: [],
    pack: (all) => aresPackage(all, metadata),
  };
};

function metadataProblems({ identifier, version }: Metadata): (string | false)[] {
  return [
    !/^[a-z0-9][a-z0-9.+-]+$/.test(identifier) &&
      `webOS takes an identifier of lower-case letters, digits and . + -, such as com.example.tv, not "${identifier}".`,
    /^com\.(palm|webos|lge)(\.|$)/.test(identifier) &&
      `LG keeps identifiers such as "${identifier}" for its own apps.`,
    !/^(0|[1-9]\d{0,8})(\.(0|[1-9]\d{0,8})){2}$/.test(version) &&
      `webOS takes a version of three numbers, such as 1.0.0, not "${version}".`,
  ];
}

function appInfoProblems(appInfo: JsonObject): (string | false)[] {
  const granted: unknown[] = Array.isArray(appInfo.requiredACG) ? appInfo.requiredACG : [];
  return [
    appInfo.disableBackHistoryAPI !== true &&
      `${MANIFEST} must set disableBackHistoryAPI to true, or Back never reaches the app.`,
    ...Object.entries(ACCESS_GROUPS).map(
      ([group, purpose]) =>
        !granted.includes(group) && `${MANIFEST} lacks "${group}" in requiredACG, for ${purpose}.`,
    ),
  ];
}

/** `ares-package` guesses a file's encoding and rewrites it, so give it nothing to guess. */
function asciiJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function aresPackage(files: Files, { identifier, version }: Metadata): Promise<StorePackage> {
  return inTemporaryFolder(async (folder) => {
    mirrorFiles(join(folder, 'app'), files);
    await runTool({
      name: 'ares-package',
      file: process.execPath,
      args: [aresTool('ares-package'), 'app', '--outdir', '.', '--no-minify'],
      cwd: folder,
      // It keeps its settings under APPDATA, or else in the user's home folder.
      env: { APPDATA: folder },
    });
    const fileName = `${identifier}_${version}_all.ipk`;
    return { fileName, content: readFileSync(join(folder, fileName)) };
  });
}

/** The script of one of LG's tools, which come with the framework. */
export function aresTool(name: string): string {
  return dependencyPath('@webos-tools/cli', 'bin', `${name}.js`);
}
