import { messageOf } from '../../core/model/errors';
import type { FileAccess } from '../json/json-file';
import { fileName, readJsonFile } from '../json/json-file';
import type { Catalogue, CatalogueSource } from './catalogue';
import { parseCatalogue } from './parse-catalogue';

export interface JsonCatalogueOptions extends FileAccess {
  /** A path from the page, a URL, or the catalogue itself. */
  readonly catalogue: string | object;
  readonly streamBaseUrl?: string;
  readonly pageUrl: string;
}

export function jsonCatalogue(options: JsonCatalogueOptions): CatalogueSource {
  const { catalogue, streamBaseUrl, pageUrl, warn } = options;
  const isFile = typeof catalogue === 'string';

  function load(): Promise<Catalogue> {
    const url = isFile ? new URL(catalogue, pageUrl).href : pageUrl;
    const bases = { artwork: url, streams: streamBaseUrl ?? url };
    const json = isFile ? readJsonFile(url, options) : Promise.resolve(catalogue);
    return json.then((parsed) => parseCatalogue(parsed, bases, warn));
  }

  function checkStreamsAreRemote(loaded: Catalogue): Catalogue {
    if (loaded.rows.some(({ items }) => items.some(({ url }) => url.startsWith('file:')))) {
      warn(
        'Stream URLs in the catalogue point into the app itself: set appSettings.streamBaseUrl.',
      );
    }
    return loaded;
  }

  return () =>
    Promise.resolve()
      .then(load)
      .then(checkStreamsAreRemote)
      .catch((error: unknown) => {
        const name = isFile ? fileName(catalogue) : 'appSettings.catalogue';
        throw new Error(`${name}: ${messageOf(error)}.`);
      });
}
