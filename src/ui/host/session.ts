import type { Cancel } from '../../core/model/units';
import type { PlayerSettings } from '../../core/player/options';
import type { Player } from '../../core/player/player';
import type { Persistence } from '../../core/ports/persistence';
import type { Platform } from '../../core/ports/platform';
import { jsonCatalogue } from '../catalogue/json-catalogue';
import { Languages } from '../config/languages';
import type { Settings } from '../config/settings';
import { modelOf } from '../drawing/model-of';
import type { FileAccess } from '../json/json-file';
import type { AppView } from '../lightning/app-view';
import type { AppHooks } from '../shell/hooks';
import { focusPath } from '../shell/input';
import { Shell } from '../shell/shell';
import { SubtitleLayer, type CueDisplay } from './subtitle-layer';

export interface SessionOptions extends FileAccess {
  readonly hooks: AppHooks;
  readonly settings: Settings;
  readonly platform: Platform;
  readonly persistence: Persistence;
  readonly video: HTMLVideoElement;
  readonly loadPlayer: (
    settings: Pick<PlayerSettings, 'resolve' | 'preload'>,
  ) => Promise<{ readonly player: Player; readonly cueDisplay: CueDisplay }>;
}

/** Runs the app once its language is ready, and draws it at most once a frame. */
export class Session {
  readonly ready: Promise<Shell>;
  view: AppView | undefined;
  subtitles: SubtitleLayer | undefined;
  private shell: Shell | undefined;
  private stale = true;
  private askedForPlayer = false;

  constructor(private readonly options: SessionOptions) {
    const { settings } = options;
    const languages = new Languages(settings, options);
    const start = (): Shell =>
      new Shell({
        ...options,
        languages,
        theme: settings.theme,
        catalogue: jsonCatalogue({ ...options, ...settings, pageUrl: location.href }),
        loadPlayer: (gate) =>
          options.loadPlayer(gate).then(({ player, cueDisplay }) => {
            this.subtitles = new SubtitleLayer(cueDisplay, settings.theme);
            return player;
          }),
        onChange: () => (this.stale = true),
      });
    this.ready = languages.ready.then(() => (this.shell = start()));
  }

  redraw(): void {
    this.shell?.navigator.first.redraw();
  }

  drawOn(view: AppView): Cancel {
    const { stage } = view;
    let drawn: Shell | undefined;
    const start = (): void => reportingLater(() => (drawn = this.draw(view)));
    const end = (): void => reportingLater(() => drawn && this.afterDrawing(drawn));
    this.view = view;
    this.stale = true;
    stage.on('frameStart', start);
    stage.on('frameEnd', end);
    return () => {
      if (this.view === view) this.view = undefined;
      this.subtitles?.draw({});
      stage.off('frameStart', start);
      stage.off('frameEnd', end);
    };
  }

  private draw(view: AppView): Shell | undefined {
    const { shell } = this;
    if (!shell || !this.stale) return undefined;
    this.stale = false;
    view.show(shell.drawing(), shell.rtl, focusPath(shell.onTop())[0]?.part.guest);
    return shell;
  }

  private afterDrawing(shell: Shell): void {
    this.subtitles?.draw(shell.navigator.player ? modelOf(shell.drawing()) : {});
    if (this.askedForPlayer || focusPath(shell.onTop()).length === 0) return;
    this.askedForPlayer = true;
    this.options.clock.after(0, () => shell.viewing.prepare());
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
