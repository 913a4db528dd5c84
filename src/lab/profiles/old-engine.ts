import { callSource } from '../../testing/page-script';
import { missingApis } from './missing-apis';
import type { Profile } from './profile';

const PLAY_PROMISE_SINCE = 50;
/** chromedriver calls the first to run any script, and a newer engine's `split` reads the second. */
const INDISPENSABLE = ['Object.hasOwn', 'RegExp.flags'];

/**
 * Takes from the page every API that came after this version of Chromium: 47 for Tizen 3, 53 for
 * webOS 4. Newer syntax still runs, and media is decoded as before.
 */
export function oldEngine(chromium: number, base?: Profile): Profile {
  let removal: string | undefined;
  const names = (): string[] => missingApis(chromium).filter((api) => !INDISPENSABLE.includes(api));
  return {
    platform: base?.platform ?? 'browser',
    scripts: (launchId) => [
      ...(base?.scripts(launchId) ?? []),
      (removal ??= callSource(removeApis, names(), chromium < PLAY_PROMISE_SINCE)),
    ],
  };
}

/** Runs in the page. */
function removeApis(names: string[], playReturnsNothing: boolean): void {
  type Owner = Record<string, unknown> & { prototype?: Owner };
  const page = window as unknown as Record<string, Owner | undefined>;
  const unnamed: typeof page = {
    TypedArray: Object.getPrototypeOf(Int8Array) as Owner,
    Window: page,
  };
  const remove = Reflect.deleteProperty;

  const paths = names.map((name) => name.split('.') as [string, string?]);
  for (const [ownerName, member] of paths) {
    const owner = member && (unnamed[ownerName] ?? page[ownerName]);
    if (!owner) continue;
    remove(owner, member);
    if (owner.prototype) remove(owner.prototype, member);
  }
  for (const [name, member] of paths) if (!member) remove(page, name);

  if (playReturnsNothing) {
    const media = HTMLMediaElement.prototype as unknown as { play: () => Promise<void> | void };
    const { play } = media;
    media.play = function () {
      play.call(this)?.catch(() => undefined);
    };
  }
}
