import { zipSync } from 'fflate';
import type { Files } from '../../files';
import { readPlatformFolder } from '../platform-folder';
import type { CertificatePaths, Target } from '../target';
import { checkedConfig } from './config';
import { signFiles } from './signature';
import { readSigner, type Signer } from './signer';

/** The TV supplies it. Without it there is no `webapis`, and Shaka takes a 4K set for Full HD. */
const SAMSUNG_APIS = '$WEBAPIS/webapis/webapis.js';

const UNSIGNED =
  'The package is unsigned, and a TV installs only signed ones. Get Samsung author and distributor certificates from the Certificate Manager of Tizen Studio or of the Tizen extension for VS Code, then pass --author and --distributor (see docs/packaging.md).';

export const tizen: Target = ({ root, metadata }, certificates) => {
  const { files, manifest } = readPlatformFolder(root, 'tizen', 'config.xml');
  const config = checkedConfig(manifest, metadata, files);
  const signers = readSigners(certificates);
  return {
    files: files.set('config.xml', Buffer.from(config)),
    scripts: [SAMSUNG_APIS],
    warnings: signers.length ? signers.flatMap(({ warnings }) => warnings) : [UNSIGNED],
    pack: (all) =>
      Promise.resolve({
        fileName: `${metadata.identifier}_${metadata.version}.wgt`,
        content: zip(signers.reduce(signFiles, all)),
      }),
  };
};

/** In signing order: the distributor's signature covers the author's. */
function readSigners({ author, distributor }: CertificatePaths): Signer[] {
  if (!author && !distributor) return [];
  if (!author || !distributor) throw new Error('Signing takes both --author and --distributor.');
  return [readSigner('author', author), readSigner('distributor', distributor)];
}

/** The time is fixed, so that the same app always gives the same bytes. */
function zip(files: Files): Buffer {
  return Buffer.from(zipSync(Object.fromEntries(files), { mtime: new Date(2020, 0, 1) }));
}
