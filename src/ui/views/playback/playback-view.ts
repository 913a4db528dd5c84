import type { PlaybackModel } from '../../presenters/models';
import { SAFE, SCREEN } from '../layout';
import { backdrop } from '../../painting/pictures';
import { argb } from '../../painting/shapes';
import { Photo, rectangle } from '../parts/sprite';
import { glide, jump, View } from '../view';
import { CONTROLS_TOP, ControlsView, HeadingView } from './controls-view';
import { menuTop, MenuView } from './menu-view';
import { NEXT_UP_TOP, NextUpView } from './next-up-view';
import { SubtitlesView, type ClearBand } from './subtitles-view';

const HEADING_BOTTOM = 210;
const SUBTITLE_GAP = 20;

/** Covers the video at once, and uncovers it gently. */
class Poster extends View<{ readonly image?: string }> {
  protected readonly ground = this.addChild(
    rectangle(this.stage, argb(this.colors.background)),
    SCREEN,
  );
  private readonly photo = this.addChild(new Photo(this.stage, backdrop), SCREEN);
  protected readonly shade = this.addChild(
    rectangle(this.stage, argb(this.colors.background, 0.55)),
    SCREEN,
  );

  protected override setShown(shown: boolean): void {
    if (shown) jump(this, 'alpha', 1);
    else glide(this, 'alpha', 0);
  }

  protected render({ image }: { readonly image?: string }): void {
    this.photo.load(image);
  }
}

/** Everything that is drawn over the video. */
export class PlaybackView extends View<PlaybackModel> {
  private readonly poster = this.addChild(new Poster(this.stage));
  private readonly heading = this.addChild(new HeadingView(this.stage));
  private readonly controls = this.addChild(new ControlsView(this.stage));
  private readonly subtitles = this.addChild(new SubtitlesView(this.stage));
  private readonly nextUp = this.addChild(new NextUpView(this.stage));
  private readonly menu = this.addChild(new MenuView(this.stage));

  protected override setShown(shown: boolean): void {
    super.setShown(shown);
    if (shown) return;
    for (const part of [this.heading, this.controls, this.nextUp, this.menu])
      jump(part, 'alpha', 0);
  }

  protected render({ poster, heading, controls, subtitles, nextUp, menu }: PlaybackModel): void {
    this.poster.model = poster;
    this.heading.model = heading;
    this.controls.model = controls;
    this.nextUp.model = nextUp;
    this.menu.model = menu;
    this.subtitles.model = { ...subtitles, ...clearBand({ heading, controls, nextUp, menu }) };
  }
}

export function clearBand({ heading, controls, nextUp, menu }: Partial<PlaybackModel>): ClearBand {
  const covered = (menu && menuTop(menu)) ?? (controls && CONTROLS_TOP) ?? (nextUp && NEXT_UP_TOP);
  return {
    top: heading ? HEADING_BOTTOM : SAFE.top + SUBTITLE_GAP,
    bottom: (covered ?? SAFE.bottom) - SUBTITLE_GAP,
  };
}
