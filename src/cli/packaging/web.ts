import { createHash } from 'node:crypto';
import { FIRST_SCRIPTS, PLAYER_SCRIPT } from '../bundling/app';
import { pageHtml } from '../bundling/page';
import type { Files } from '../files';
import type { Target } from './target';

/** A folder for any web server, from which set-top boxes and HbbTV sets load the app. */
export const web: Target = ({ metadata }, certificates) => {
  if (certificates.author ?? certificates.distributor) {
    throw new Error('A hosted app is not signed: --author and --distributor are for Tizen.');
  }
  return {
    files: new Map(),
    scripts: [],
    warnings: [],
    isHosted: true,
    pack: (files) => Promise.resolve({ fileName: 'web', content: hashed(files, metadata.name) }),
  };
};

/**
 * Names each script after its content, so that no cache can mix the scripts of two releases.
 * What is in `static` keeps its name, since the app's code and catalogue may spell that out.
 */
function hashed(app: Files, title: string): Files {
  const files = new Map(app);
  const rename = (path: string): string => {
    const content = files.get(path) as Buffer;
    const hash = createHash('sha256').update(content).digest('hex').slice(0, 10);
    const name = path.replace(/\.js$/, `.${hash}.js`);
    files.set(name, content).delete(path);
    return name;
  };
  const page = pageHtml(title, FIRST_SCRIPTS.map(rename), rename(PLAYER_SCRIPT));
  // Last, so that a folder that is being served never has a page without its scripts.
  files.delete('index.html');
  return files.set('index.html', Buffer.from(page));
}
