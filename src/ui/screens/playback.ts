import type { Cancel } from '../../core/model/units';
import { SAFE, SCREEN } from '../drawing/layout';
import type { Part } from '../drawing/part';
import { unmarkedFocus } from '../drawing/part';
import { drawShade } from '../looks/dialog';
import { drawPlayback } from '../looks/playback/playback';
import type { Context } from '../presenters/context';
import { PlaybackPresenter, type PlaybackOptions } from '../presenters/playback/playback-presenter';
import { failureQuestion } from '../presenters/questions';
import { mirrored } from '../shell/input';
import type { Scope } from '../shell/scope';
import { dialog } from '../widgets/dialog';
import { Wait } from '../widgets/wait';
import type { Place, Widget } from '../widgets/widget';

/** The player's screen: its controls, its spinner, and its errors. */
export class PlaybackScreen implements Widget {
  readonly presenter: PlaybackPresenter;
  private readonly wait = new Wait();
  private readonly stopListening: Cancel;
  private failure: Widget | undefined;

  constructor(
    private readonly context: Context,
    private readonly options: PlaybackOptions & { readonly app: Scope },
  ) {
    const { player, app } = options;
    this.presenter = new PlaybackPresenter(context, options);
    this.stopListening = player.on('error', (error) => {
      if (error.code === 'RESOLVE_FAILED' || error.code === 'INVALID_ITEM') app.warn(error);
      this.failure = dialog(failureQuestion(error, 'playbackFailed', app, () => player.retry()));
      app.redraw();
    });
  }

  get notice(): string | undefined {
    const { strings } = this.context;
    const { digits } = this.presenter;
    if (digits) return strings.get('channel', { number: digits });
    return this.options.player.reason === 'network' ? strings.get('reconnecting') : undefined;
  }

  draw(place: Place): Part {
    const { presenter } = this;
    const { state } = this.options.player;
    const failure = state === 'error' && this.failure?.draw(place);
    const focused = place.focused && !failure;
    const model = presenter.view(focused);
    const isClean = !(
      model.controls ??
      model.menu ??
      model.nextUp ??
      model.skipIntro ??
      model.channels
    );
    const picture = { ...SCREEN, ...unmarkedFocus(focused && isClean, presenter.title) };
    const isRtl = this.context.strings.direction === 'rtl';
    const whole = { ...SCREEN, x: -SAFE.left, y: -SAFE.top };
    const controls: Part = {
      ...whole,
      // The arrows are mirrored only where the layout is: not along the timeline and its buttons.
      press: (press) =>
        presenter.press(isRtl && !model.menu && !model.nextUp ? mirrored(press) : press),
      pointAt: (target) => presenter.point(target),
      click: (target) => presenter.click(target),
      wheel: (key) => presenter.wheel(key),
      children: [picture, drawPlayback(model, this.context.strings, place)],
    };
    const waiting = place.focused && (state === 'loading' || state === 'buffering');
    const shade = { ...drawShade(place), ...whole, label: '', click: () => true };
    return {
      w: place.w,
      h: place.h,
      children: [
        controls,
        this.wait.draw(waiting, place),
        failure && { w: place.w, motion: 'fade', children: [shade, failure] },
      ],
    };
  }

  close(): void {
    this.stopListening();
    this.wait.end();
    this.presenter.close();
  }
}
