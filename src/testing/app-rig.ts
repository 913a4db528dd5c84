import type { Seconds } from '../core/model/units';
import type { RemoteKey } from '../core/ports/keys';
import type { CatalogueItem } from '../ui/catalogue/catalogue';
import { Languages } from '../ui/config/languages';
import { readSettings } from '../ui/config/settings';
import { controlsOf, type Control } from '../ui/drawing/controls';
import { placeAll } from '../ui/drawing/walk';
import type { AppHooks } from '../ui/shell/hooks';
import { Shell, type ShellOptions } from '../ui/shell/shell';
import { FAKE_EPOCH } from './fake-clock';
import { wayTo } from './find-way';
import { aPlayer, type PlayerBuilder, type PlayerRig } from './player-builder';

export interface AppRigOptions {
  /** As `appSettings`, with translations given as objects. */
  readonly settings?: object;
  /** Its streams and its platform. By default, every URL is a fake stream. */
  readonly player?: PlayerBuilder;
}

/** An app as its viewer meets it. Each action settles once what it started has, in no time. */
export interface AppRig extends PlayerRig {
  readonly warnings: readonly string[];
  /** What is drawn, with lines that wrap joined. Widths are estimates, as there is no font. */
  texts(): string[];
  /** The label of what has the focus. */
  focus(): string | undefined;
  press(...keys: RemoteKey[]): Promise<void>;
  /** On a real keyboard. */
  type(text: string): Promise<void>;
  /** Goes to something on the screen with the arrows, and presses OK. */
  choose(label: string): Promise<void>;
  /** The same, with the pointer. */
  click(label: string): Promise<void>;
  wait(time: Seconds): Promise<void>;
}

/** Runs an app's hooks and widgets over the real player, on fakes, with no browser. */
export async function openApp<Item extends CatalogueItem = CatalogueItem>(
  hooks: AppHooks<Item>,
  options: AppRigOptions = {},
): Promise<AppRig> {
  return startShell(hooks, options);
}

/** As `openApp`, with a way in for the framework's own tests. */
export async function startShell(
  hooks: AppHooks,
  { settings: appSettings, player: builder = aPlayer() }: AppRigOptions,
  replace: (options: ShellOptions) => Partial<ShellOptions> = () => ({}),
): Promise<AppRig & { readonly shell: Shell }> {
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  // The player must be there for the test from the start, and the app makes its gate later.
  let gate: Parameters<ShellOptions['loadPlayer']>[0] = {};
  const resolve: typeof gate.resolve = hooks.resolve && ((...call) => gate.resolve?.(...call));
  const rig = builder.withOptions({ resolve, preload: hooks.preload }).build();
  const { clock, platform, player } = rig;
  const settings = readSettings(appSettings, warn);
  const languages = new Languages(settings, { ...rig, loader: rig.loader.load, warn });
  await languages.ready;
  const standard: ShellOptions = {
    ...{ ...rig, hooks, languages, warn, theme: settings.theme, onChange: () => undefined },
    now: () => new Date(FAKE_EPOCH + clock.now() * 1000),
    catalogue: () => Promise.resolve({ rows: [] }),
    loadPlayer: (given) => ((gate = given), Promise.resolve(player)),
  };
  const shell = new Shell({ ...standard, ...replace(standard) });
  const controls = (): Control[] => controlsOf(shell.onTop());
  const wait = (time: Seconds): Promise<void> => clock.elapse(time);
  const each = async <Step>(steps: Step[], take: (step: Step) => unknown): Promise<void> => {
    for (const step of steps) {
      take(step);
      await wait(0);
    }
  };
  const press = (...keys: RemoteKey[]): Promise<void> => each(keys, (key) => platform.press(key));
  await wait(0);
  shell.viewing.prepare();
  await wait(0);

  return {
    ...{ ...rig, shell, warnings, press, wait },
    texts: () =>
      placeAll(shell.drawing(), shell.rtl)
        .map(({ part }) => part.painting?.text?.replace(/\n/g, ' '))
        .filter((text): text is string => !!text),
    focus: () => controls().find(({ focused }) => focused)?.label,
    type: (text) => each(text.split(''), (character) => shell.type(character)),
    async choose(label) {
      const next = wayTo(label);
      for (let key = next(controls()); key; key = next(controls())) await press(key);
      await press('ok');
    },
    async click(label) {
      const found = controls().find((control) => control.label === label);
      if (!found) throw new Error(`Nothing on the screen is labelled "${label}".`);
      shell.click(found.x + found.w / 2, found.y + found.h / 2);
      await wait(0);
    },
  };
}
