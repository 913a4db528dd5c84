import { Launch, Lightning } from '@lightningjs/sdk';
import type { Settings } from '../config/settings';
import type { AppModel } from '../presenters/models';
import { AppView } from '../views/app-view';
import { SCREEN } from '../views/layout';
import { useTheme } from '../views/view';
import { loadFonts } from './fonts';
import { FULL_SCREEN } from './page';
import { createSurface } from './surface';

/** In pixels: 40 MB. Past it, Lightning frees what is off the screen. Its default is too much for a TV. */
const TEXTURE_BUDGET = 10e6;
/** A GPU that has lost this many contexts is not asked for another. */
const MAX_CONTEXT_LOSSES = 2;

export interface DisplayOptions extends Pick<Settings, 'theme' | 'renderer'> {
  readonly platformSettings: object;
  /** Nothing until the app is ready to be drawn. */
  readonly model: () => AppModel | undefined;
  /** Called after each frame that shows a new model. */
  readonly onDrawn: (model: AppModel) => void;
}

/** Runs Lightning, and draws the latest model at most once a frame. */
export class Display {
  root: AppView | undefined;
  /** The first one. The page that `lng build` writes asks for it. */
  readonly application: Lightning.Application;
  private stale = true;
  private contextLosses = 0;

  constructor(private readonly options: DisplayOptions) {
    this.application = this.launch();
  }

  invalidate(): void {
    this.stale = true;
  }

  private launch(): Lightning.Application {
    const { renderer, platformSettings } = this.options;
    const gaveUp = this.contextLosses >= MAX_CONTEXT_LOSSES;
    const { canvas, context } = createSurface(gaveUp ? 'canvas2d' : renderer);
    const precision = innerHeight * devicePixelRatio > 720 ? 1 : 2 / 3;
    canvas.width = SCREEN.w * precision;
    canvas.height = SCREEN.h * precision;
    canvas.style.cssText = FULL_SCREEN;
    canvas.setAttribute('aria-hidden', 'true');
    document.body.appendChild(canvas);

    const attach = (parent: Lightning.Component): void => this.attach(parent);
    class App extends Lightning.Component {
      override _setup(): void {
        attach(this);
      }
    }
    const stage = { context, precision, memoryPressure: TEXTURE_BUDGET, useImageWorker: false };
    // Keys come through the platform. With a key map of its own, the SDK would close the app on Back.
    const appSettings = { stage, keys: null } as never;
    // The SDK waits for the font loader's promise, though its typings say that there is none.
    const fontLoader = (() => loadFonts(this.options.theme, () => this.invalidate())) as () => void;
    const application = Launch(App, appSettings, { ...platformSettings, fontLoader });

    // Lightning cannot restore a context, but views hold no state, so new ones lose nothing.
    canvas.addEventListener('webglcontextlost', () => {
      this.contextLosses++;
      this.root = undefined;
      application.destroy();
      canvas.remove();
      this.launch();
    });
    return application;
  }

  private attach(parent: Lightning.Component): void {
    const { stage } = parent;
    const { theme, model, onDrawn } = this.options;
    useTheme(stage, theme);
    const root = (this.root = new AppView(stage));
    parent.childList.add(root);
    this.stale = true;

    let drawing: AppModel | undefined;
    stage.on('frameStart', () => {
      drawing = undefined;
      if (!this.stale) return;
      this.stale = false;
      reportingLater(() => (root.model = drawing = model()));
    });
    stage.on('frameEnd', () => reportingLater(() => drawing && onDrawn(drawing)));
  }
}

/** A throw inside a frame would end Lightning's loop, and freeze the screen for good. */
function reportingLater(work: () => unknown): void {
  try {
    work();
  } catch (thrown) {
    setTimeout(() => {
      throw thrown;
    });
  }
}
