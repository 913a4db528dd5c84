import type { Files } from '../files';
import { mockBackEndOf, type Project } from '../project/project';
import { isObject, type JsonObject, parseJsonObject } from '../project/read-json';

const ADVICE =
  'To play the demo on a TV, run "smp-tv start --host" and package with --origin set to the LAN address that it prints.';

const STREAM_FIELDS = ['url', 'fallbackUrls', 'licenseUrl'];

/** Warns of addresses that work on a developer's computer and lead nowhere on a TV. */
export function addressWarnings(appSettings: JsonObject, files: Files, isHosted = false): string[] {
  const catalogue = packagedCatalogue(appSettings, files);
  const loopback = texts([appSettings, catalogue]).flatMap(([, text]) => loopbackHost(text) ?? []);
  if (loopback.length) {
    const hosts = [...new Set(loopback)].join(', ');
    return [`The app has URLs on loopback (${hosts}), which on a TV is the TV itself. ${ADVICE}`];
  }
  const needsBase = texts(catalogue).some(
    ([field, text]) => STREAM_FIELDS.includes(field) && !URL.canParse(text) && !isPackaged(text),
  );
  return needsBase && !isHosted && !appSettings.streamBaseUrl
    ? [`The catalogue's stream URLs are relative, and a packaged app has no server. ${ADVICE}`]
    : [];

  function isPackaged(path: string): boolean {
    return files.has(path) || files.has(`static/${path}`);
  }
}

/** Warns of an app that has only its mock to talk to. */
export function backEndWarnings(project: Project): string[] {
  return mockBackEndOf(project) && !project.settings.appSettings.streamBaseUrl
    ? [`The mock back end is not packaged, and the app names no other. ${ADVICE}`]
    : [];
}

/** The catalogue, unless the app fetches it from a server. */
function packagedCatalogue(appSettings: JsonObject, files: Files): unknown {
  const { catalogue = 'static/catalogue.json' } = appSettings;
  if (typeof catalogue !== 'string') return catalogue;
  if (URL.canParse(catalogue)) return undefined;
  const content = files.get(catalogue.replace(/^\.\//, ''));
  return content && parseJsonObject(catalogue, content);
}

/** Every string in a JSON value, with the name of the field that holds it. */
function texts(value: unknown, field = ''): [field: string, text: string][] {
  if (typeof value === 'string') return [[field, value]];
  if (Array.isArray(value)) return value.flatMap((item) => texts(item, field));
  return isObject(value) ? Object.entries(value).flatMap(([key, item]) => texts(item, key)) : [];
}

function loopbackHost(text: string): string | undefined {
  if (!URL.canParse(text)) return undefined;
  const { host, hostname } = new URL(text);
  const loopback = /^((.*\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|\[::ffff:7f..:\w+\])$/;
  return loopback.test(hostname) ? host : undefined;
}
