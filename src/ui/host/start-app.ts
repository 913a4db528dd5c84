import type { Lightning } from '@lightningjs/sdk';
import type { Player } from '../../core/player/player';
import type { Persistence } from '../../core/ports/persistence';
import type { Platform } from '../../core/ports/platform';
import type { CatalogueSource } from '../catalogue/catalogue';
import { jsonCatalogue } from '../catalogue/json-catalogue';
import { Languages } from '../config/languages';
import type { Settings } from '../config/settings';
import type { FileAccess } from '../json/json-file';
import { AppPresenter } from '../presenters/app-presenter';
import { Display } from './display';
import { addVideo } from './page';
import { followPointer } from './pointer';
import { targetAt } from './scene';
import { SubtitleLayer, type CueDisplay } from './subtitle-layer';
import { installTestHooks } from './test-hooks';

export interface StartOptions extends FileAccess {
  readonly settings: Settings;
  readonly platformSettings: { readonly testHooks?: boolean };
  readonly platform: Platform;
  readonly persistence: Persistence;
  readonly catalogue?: CatalogueSource;
  readonly loadPlayer: (
    video: HTMLVideoElement,
  ) => Promise<{ readonly player: Player; readonly cueDisplay: CueDisplay }>;
}

/** Joins the presenters to the page. Fonts, strings and Lightning get ready side by side. */
export function startApp(options: StartOptions): Lightning.Application {
  const { settings, platformSettings } = options;
  const video = addVideo();
  let presenter: AppPresenter | undefined;
  let subtitles: SubtitleLayer | undefined;
  let firstScreenDrawn = false;

  document.title = settings.theme.name;
  const display = new Display({
    ...settings,
    platformSettings,
    model: () => presenter?.view(),
    onDrawn(model) {
      subtitles?.draw(model);
      if (!model.home || firstScreenDrawn) return;
      firstScreenDrawn = true;
      options.clock.after(0, () => presenter?.preparePlayer());
    },
  });

  const languages = new Languages(settings, options);
  void languages.ready.then(() => {
    presenter = new AppPresenter({
      ...options,
      strings: languages.current,
      name: settings.theme.name,
      catalogue:
        options.catalogue ?? jsonCatalogue({ ...options, ...settings, pageUrl: location.href }),
      loadPlayer: () =>
        options.loadPlayer(video).then(({ player, cueDisplay }) => {
          subtitles = new SubtitleLayer(cueDisplay, settings.theme);
          return player;
        }),
      onChange: () => display.invalidate(),
    });
    followPointer(presenter, (x, y) =>
      display.root ? targetAt(display.root, x, y) : { kind: 'background' },
    );
    if (platformSettings.testHooks === true) installTestHooks(presenter, display, () => subtitles);
    display.invalidate();
  });
  return display.application;
}
