import type { Lightning } from '@lightningjs/sdk';
import type { Player } from '../../core/player/player';
import { controlsOf, type Control } from '../drawing/controls';
import { SCREEN } from '../drawing/layout';
import { modelOf } from '../drawing/model-of';
import { targetOf, type Box } from '../drawing/walk';
import { PaintedTexture } from '../lightning/painted-texture';
import { PartView } from '../lightning/part-view';
import type { AppModel, Target } from '../presenters/models';
import type { Shell } from '../shell/shell';
import type { Session } from './session';

/** `window.smpTestHooks`: what a canvas hides from WebDriver. Store builds leave it out. */
export interface TestHooks {
  model(): AppModel;
  player(): Player | undefined;
  /** The player's recent events. */
  log(): readonly string[];
  /** The text that is drawn on the screen, and where. */
  texts(): (Box & { readonly text: string })[];
  /** What the arrows can reach, on the screen or dialog that has the keys. */
  controls(): Control[];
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

export function installTestHooks(shell: Shell, session: Pick<Session, 'view' | 'subtitles'>): void {
  function collect<Extra extends object>(
    pick: (element: Lightning.Element) => Extra | undefined,
  ): (Box & Extra)[] {
    const found: (Box & Extra)[] = [];
    for (const element of session.view ? shownElements(session.view) : []) {
      const [extra, box] = [pick(element), boxOf(element)];
      if (extra && isOnScreen(box)) found.push({ ...box, ...extra });
    }
    return found;
  }

  const hooks: TestHooks = {
    model: () => modelOf(shell.drawing()),
    player: () => shell.viewing.player,
    log: () => shell.diagnostics.log,
    texts: () =>
      collect(({ texture }) => {
        // An app's own components draw with Lightning's text.
        const words =
          texture instanceof PaintedTexture ? texture.words : (texture as { text?: unknown })?.text;
        const text = texture?.isLoaded() && typeof words === 'string' && words;
        return text ? { text } : undefined;
      }).concat(session.subtitles?.texts() ?? []),
    controls: () => controlsOf(shell.onTop()),
    focusMarks: () =>
      collect((one) => {
        const part = one instanceof PartView ? one.part : undefined;
        return part?.focused && (part.label || part.guest) ? {} : undefined;
      }),
    targets: () =>
      shell
        .onTop()
        .filter((one) => one.part.label && isOnScreen(one))
        .map((one) => ({ x: one.x, y: one.y, w: one.w, h: one.h, target: targetOf(one) })),
    textures() {
      const stage = session.view?.stage as unknown as { textureManager: TextureManager };
      const { usedMemory, _uploadedTextureSources: all } = stage.textureManager;
      return {
        ids: all.map(({ lookupId }) => lookupId),
        inUse: all.filter((one) => one.isUsed()).length,
        pixels: usedMemory,
      };
    },
    isStill() {
      const { transitions } = session.view?.stage as unknown as {
        transitions: { active: Set<unknown> };
      };
      const loading = collect(({ active, texture }) =>
        active && texture && !texture.isLoaded() ? {} : undefined,
      );
      return transitions.active.size === 0 && loading.length === 0;
    },
    renderer: () => session.view && (session.view.stage.gl ? 'webgl' : 'canvas2d'),
  };
  Object.assign(window, { smpTestHooks: hooks });
}

/** Back to front. One that is fading counts as it will end up. */
function shownElements(
  element: Lightning.Element,
  found: Lightning.Element[] = [],
): Lightning.Element[] {
  if (!element.visible || element.getSmooth('alpha', element.alpha) === 0) return found;
  found.push(element);
  for (const child of element.children) shownElements(child, found);
  return found;
}

function boxOf(element: Lightning.Element): Box {
  const [x = 0, y = 0] = element.core.getAbsoluteCoords(0, 0);
  return { x, y, w: element.finalW, h: element.finalH };
}

function isOnScreen({ x, y, w, h }: Box): boolean {
  return x + w > 0 && x < SCREEN.w && y + h > 0 && y < SCREEN.h;
}
