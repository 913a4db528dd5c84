import { createRequire } from 'node:module';
import { join } from 'node:path';

/** The part of MDN's browser-compat-data that is read here. */
interface Support {
  readonly version_added: string | false;
  readonly version_removed?: string;
  readonly prefix?: string;
  readonly alternative_name?: string;
  readonly flags?: unknown;
}
type Feature = { readonly __compat?: { readonly support: { chrome?: Support | Support[] } } };
type Features = Record<string, Feature & Record<string, Feature>>;

const DATA_PACKAGE = '@mdn/browser-compat-data';

/**
 * The globals (`AbortController`), members (`String.padStart`, `Object.entries`) and constructors
 * (`EventTarget.EventTarget`) that a version of Chromium lacks, by MDN's data.
 */
export function missingApis(chromium: number, project = process.cwd()): string[] {
  const { api, javascript } = loadData(project);
  const missing: string[] = [];
  for (const [owner, feature] of Object.entries({ ...api, ...javascript.builtins })) {
    if (lacks(chromium, feature)) missing.push(owner);
    for (const [key, member] of Object.entries(feature)) {
      const name = key.replace(/_static$/, '');
      // The other keys name events, symbols and finer points of behaviour.
      if (!/^[a-z\d]+$/i.test(name)) continue;
      const twins = [feature[name], feature[`${name}_static`]];
      if (twins.every((twin) => lacks(chromium, twin ?? (member as Feature))))
        missing.push(`${owner}.${name}`);
    }
  }
  return missing;
}

function lacks(chromium: number, feature: Feature): boolean {
  const versionIn = (text: string): number => parseFloat(text.replace('≤', ''));
  const ranges = [feature.__compat?.support.chrome ?? []].flat();
  const covers = (range: Support): boolean =>
    !(range.prefix || range.alternative_name || range.flags) &&
    versionIn(range.version_added || 'never') <= chromium &&
    !(range.version_removed && versionIn(range.version_removed) <= chromium);
  return ranges.length > 0 && !ranges.some(covers);
}

function loadData(project: string): { api: Features; javascript: { builtins: Features } } {
  try {
    return createRequire(join(project, 'package.json'))(DATA_PACKAGE) as ReturnType<
      typeof loadData
    >;
  } catch (cause) {
    throw new Error(`Old engines need data: npm install --save-dev ${DATA_PACKAGE}`, { cause });
  }
}
