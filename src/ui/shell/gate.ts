import type { MediaItem } from '../../core/model/media-item';
import type { Resolve } from '../../core/model/resolve';
import type { CatalogueItem } from '../catalogue/catalogue';
import type { AppHooks } from './hooks';
import type { Navigator } from './navigator';
import type { Scope } from './scope';

export interface Gate {
  readonly resolve: Resolve;
  /** For a question that has been dropped. */
  readonly abandon: () => void;
  /** The item with the hook's answer to its last start laid over it. */
  readonly resolved: (item: CatalogueItem) => CatalogueItem;
}

/** Turns the app's `resolve`, which may open screens, into the player's. */
export function gate(
  hooks: AppHooks,
  screens: Pick<Navigator, 'first' | 'player' | 'uncover'>,
): Gate {
  const answers = new WeakMap<CatalogueItem, CatalogueItem>();
  let latest: Scope | undefined;

  function preload(item: CatalogueItem): Promise<MediaItem | undefined> {
    return new Promise((answer, reject) => {
      // Only a preload is at stake, so the viewer is not troubled, and the hook goes no further.
      const consult = <Value>(): Promise<Value> => new Promise(() => answer(undefined));
      const app = screens.first.child({ consult });
      app.close();
      Promise.resolve(hooks.resolve?.(item, { reason: 'preload', app })).then(answer, reject);
    });
  }

  const resolve: Resolve = (given, context) => {
    const item = given as CatalogueItem;
    const { reason } = context;
    if (reason === 'preload') return preload(item);
    // A question about the item before must not be taken for one about this.
    latest?.close();
    if (screens.player && reason === 'play') screens.uncover(screens.player);
    let consulted = false;
    const app = (latest = (screens.player ?? screens.first).child({
      consult(open) {
        consulted = true;
        return context.waitForViewer(open());
      },
    }));
    const finish = (answer: MediaItem | undefined): MediaItem | undefined => {
      if (!answer && consulted && !app.isFirstScreen) app.back();
      if (reason === 'play') answers.set(item, { ...item, ...answer });
      return answer;
    };
    return Promise.resolve(hooks.resolve?.(item, { reason, app })).then(finish);
  };
  return { resolve, abandon: () => latest?.close(), resolved: (item) => answers.get(item) ?? item };
}
