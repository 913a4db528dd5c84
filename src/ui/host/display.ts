import { Launch, type Lightning } from '@lightningjs/sdk';
import type { Cancel } from '../../core/model/units';
import type { Settings } from '../config/settings';
import { SCREEN } from '../drawing/layout';
import { AppView } from '../lightning/app-view';
import { useTheme } from '../lightning/view';
import { loadFonts } from './fonts';
import { FULL_SCREEN } from './page';
import type { Session } from './session';
import { createSurface } from './surface';

/** In pixels: 40 MB. Past it, Lightning frees what is off the screen. Its default is too much for a TV. */
const TEXTURE_BUDGET = 10e6;
/** A GPU that has lost this many contexts is not asked for another. */
const MAX_CONTEXT_LOSSES = 2;

/** Runs Lightning on a canvas that fills the page. */
export function launchDisplay(
  session: Pick<Session, 'drawOn' | 'redraw'>,
  settings: Pick<Settings, 'theme' | 'renderer'>,
  platformSettings: object,
  contextLosses = 0,
): Lightning.Application {
  const { theme, renderer } = settings;
  const { canvas, context } = createSurface(
    contextLosses >= MAX_CONTEXT_LOSSES ? 'canvas2d' : renderer,
  );
  const precision = innerHeight * devicePixelRatio > 720 ? 1 : 2 / 3;
  canvas.width = SCREEN.w * precision;
  canvas.height = SCREEN.h * precision;
  canvas.style.cssText = FULL_SCREEN;
  canvas.setAttribute('aria-hidden', 'true');
  document.body.appendChild(canvas);

  let stopDrawing: Cancel | undefined;
  class App extends AppView {
    override _setup(): void {
      useTheme(this.stage, theme);
      stopDrawing = session.drawOn(this);
    }
  }
  const stage = { context, precision, memoryPressure: TEXTURE_BUDGET, useImageWorker: false };
  // Keys come through the platform. Lightning's pointer serves only an app's own components.
  const appSettings = { stage, keys: null, enablePointer: true } as never;
  // The SDK waits for the font loader's promise, though its typings say that there is none.
  const fontLoader = (() => loadFonts(theme, () => session.redraw())) as () => void;
  const application = Launch(App, appSettings, { ...platformSettings, fontLoader });

  // Lightning cannot restore a context, but the drawing holds all that is needed for a new one.
  canvas.addEventListener('webglcontextlost', () => {
    stopDrawing?.();
    application.destroy();
    canvas.remove();
    launchDisplay(session, settings, platformSettings, contextLosses + 1);
  });
  return application;
}
