import type { Lightning } from '@lightningjs/sdk';
import type { Player } from '../../core/player/player';
import type { AppPresenter } from '../presenters/app-presenter';
import type { AppModel, Target } from '../presenters/models';
import { SCREEN } from '../views/layout';
import { PaintedTexture } from '../views/painted-texture';
import { Sprite } from '../views/parts/sprite';
import type { Display } from './display';
import type { Box } from './scene';
import { boxOf, shownElements, targetOf } from './scene';
import type { SubtitleLayer } from './subtitle-layer';

/** `window.smpTestHooks`: what a canvas hides from WebDriver. Store builds leave it out. */
export interface TestHooks {
  model(): AppModel;
  player(): Player | undefined;
  /** The player's recent events. */
  log(): readonly string[];
  /** The text that is drawn on the screen, and where. */
  texts(): (Box & { readonly text: string })[];
  focusMarks(): Box[];
  targets(): (Box & { readonly target: Target })[];
  textures(): { readonly ids: readonly string[]; readonly inUse: number; readonly pixels: number };
  /** Whether every picture on the screen has arrived, and nothing is gliding or fading. */
  isStill(): boolean;
  renderer(): 'webgl' | 'canvas2d' | undefined;
}

interface TextureManager {
  readonly usedMemory: number;
  readonly _uploadedTextureSources: readonly { lookupId: string; isUsed(): boolean }[];
}

/** Lays the JSON in the page's `?settings=` over the app's own. */
export function withSettingsFromUrl(appSettings: object | undefined): object | undefined {
  const json = /[?&]settings=([^&]*)/.exec(location.search)?.[1];
  if (!json) return appSettings;
  try {
    return { ...appSettings, ...(JSON.parse(decodeURIComponent(json)) as object) };
  } catch {
    console.warn('smp-tv: ?settings= is not URL-encoded JSON, so it is ignored.');
    return appSettings;
  }
}

export function installTestHooks(
  presenter: AppPresenter,
  display: Display,
  subtitles: () => SubtitleLayer | undefined,
): void {
  function collect<Extra extends object>(
    pick: (element: Lightning.Element) => Extra | undefined,
  ): (Box & Extra)[] {
    const found: (Box & Extra)[] = [];
    for (const element of display.root ? shownElements(display.root) : []) {
      const [extra, box] = [pick(element), boxOf(element)];
      if (extra && isOnScreen(box)) found.push({ ...box, ...extra });
    }
    return found;
  }

  const hooks: TestHooks = {
    model: () => presenter.view(),
    player: () => presenter.player,
    log: () => presenter.diagnostics.log,
    texts: () =>
      collect(({ texture }) => {
        const text = texture instanceof PaintedTexture && texture.isLoaded() && texture.words;
        return text ? { text } : undefined;
      }).concat(subtitles()?.texts() ?? []),
    focusMarks: () =>
      collect((one) => (one instanceof Sprite && one.marksFocus && one.active ? {} : undefined)),
    targets: () =>
      collect((element) => {
        const target = targetOf(element, 0.5);
        return target && { target };
      }),
    textures() {
      const stage = display.root?.stage as unknown as { textureManager: TextureManager };
      const { usedMemory, _uploadedTextureSources: all } = stage.textureManager;
      return {
        ids: all.map(({ lookupId }) => lookupId),
        inUse: all.filter((one) => one.isUsed()).length,
        pixels: usedMemory,
      };
    },
    isStill() {
      const { transitions } = display.root?.stage as unknown as {
        transitions: { active: Set<unknown> };
      };
      const loading = collect(({ active, texture }) =>
        active && texture && !texture.isLoaded() ? {} : undefined,
      );
      return transitions.active.size === 0 && loading.length === 0;
    },
    renderer: () => display.root && (display.root.stage.gl ? 'webgl' : 'canvas2d'),
  };
  Object.assign(window, { smpTestHooks: hooks });
}

function isOnScreen({ x, y, w, h }: Box): boolean {
  return x + w > 0 && x < SCREEN.w && y + h > 0 && y < SCREEN.h;
}
