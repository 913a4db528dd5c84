import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isObject, type JsonObject, parseJsonObject } from './read-json';

/** `metadata.json`: the one source of what every package calls the app. */
export interface Metadata {
  readonly identifier: string;
  readonly name: string;
  readonly version: string;
  readonly vendor?: string;
  /** The ten letters and digits that Samsung knows the app by. Default: from the identifier. */
  readonly tizenPackage?: string;
}

/** `settings.json`, as the Lightning SDK divides it. */
export interface Settings {
  readonly appSettings: JsonObject;
  readonly platformSettings: JsonObject;
}

/** An app's folder and what it declares. */
export interface Project {
  readonly root: string;
  readonly metadata: Metadata;
  readonly settings: Settings;
  /** The folder of its code, from `root`. Default: `src`. */
  readonly sources?: string;
}

export function readProject(root: string): Project {
  if (!existsSync(join(root, 'metadata.json'))) {
    throw new Error(
      `${root} has no metadata.json. Run this in an app's folder; "smp-tv create <dir>" makes one.`,
    );
  }
  return { root, metadata: readMetadata(root), settings: readSettings(root) };
}

/** A copy of the project with some of its settings replaced. */
export function withSettings(project: Project, changes: Partial<Settings>): Project {
  const { appSettings, platformSettings } = project.settings;
  return {
    ...project,
    settings: {
      appSettings: { ...appSettings, ...changes.appSettings },
      platformSettings: { ...platformSettings, ...changes.platformSettings },
    },
  };
}

/** The file that stands in for the app's API under `smp-tv start`, if it has one. */
export function mockBackEndOf({ root, sources = 'src' }: Project): string | undefined {
  const path = join(root, sources, 'mock-back-end/index.ts');
  return existsSync(path) ? path : undefined;
}

function readJsonFile(root: string, name: string): JsonObject {
  return parseJsonObject(name, readFileSync(join(root, name)));
}

function readMetadata(root: string): Metadata {
  const json = readJsonFile(root, 'metadata.json');
  const text = (field: string): string => {
    const value = json[field];
    // XML has no way to write most control characters.
    if (typeof value === 'string' && /^[^\p{Cc}\p{Cs}]+$/u.test(value.trim())) return value.trim();
    throw new Error(`metadata.json: "${field}" must be one line of text, in quotes.`);
  };
  const optionalText = (field: string): string | undefined =>
    json[field] === undefined ? undefined : text(field);
  return {
    identifier: text('identifier'),
    name: text('name'),
    version: text('version'),
    vendor: optionalText('vendor'),
    tizenPackage: optionalText('tizenPackage'),
  };
}

function readSettings(root: string): Settings {
  const json = existsSync(join(root, 'settings.json')) ? readJsonFile(root, 'settings.json') : {};
  const { appSettings = {}, platformSettings = {}, ...others } = json;
  const stray = Object.keys(others).find((key) => key !== '$schema');
  if (stray) {
    throw new Error(`settings.json: "${stray}" belongs inside appSettings or platformSettings.`);
  }
  if (!isObject(appSettings) || !isObject(platformSettings)) {
    throw new Error('settings.json: appSettings and platformSettings must be objects: { ... }.');
  }
  return { appSettings, platformSettings };
}
