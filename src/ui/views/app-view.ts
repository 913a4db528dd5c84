import type { AppModel } from '../presenters/models';
import { Brand } from './home/brand';
import { HomeView } from './home/home-view';
import { SCREEN } from './layout';
import { argb } from '../painting/shapes';
import { DiagnosticsView } from './parts/diagnostics-view';
import { DialogView } from './parts/dialog-view';
import { rectangle } from './parts/sprite';
import { Notice, Spinner } from './parts/status-views';
import { PlaybackView } from './playback/playback-view';
import { View } from './view';

const NO_SUBTITLES = { cues: [], size: 'medium' } as const;

/** Every screen, back to front. Where it draws nothing, the video shows through. */
export class AppView extends View<AppModel> {
  private readonly ground = this.addChild(
    rectangle(this.stage, argb(this.colors.background)),
    SCREEN,
  );
  private readonly home = this.addChild(new HomeView(this.stage));
  private readonly brand = this.addChild(new Brand(this.stage));
  private readonly playback = this.addChild(new PlaybackView(this.stage));
  private readonly spinner = this.addChild(new Spinner(this.stage));
  private readonly dialog = this.addChild(new DialogView(this.stage));
  private readonly diagnostics = this.addChild(new DiagnosticsView(this.stage));
  private readonly notice = this.addChild(new Notice(this.stage));

  protected render({ home, playback, spinner, dialog, diagnostics, notice }: AppModel): void {
    this.ground.visible = !playback;
    this.home.model = home;
    this.brand.model = !playback || undefined;
    // The page draws the cues, in `SubtitleLayer`.
    this.playback.model = playback && { ...playback, subtitles: NO_SUBTITLES };
    this.spinner.model = spinner || undefined;
    this.dialog.model = dialog;
    this.diagnostics.model = diagnostics;
    this.notice.model = notice;
  }
}
