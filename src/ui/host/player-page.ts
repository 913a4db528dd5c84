import type { Lightning } from '@lightningjs/sdk';
import type { Cancel } from '../../core/model/units';
import type { KeyPress } from '../../core/ports/keys';
import type { Platform } from '../../core/ports/platform';
import type { CatalogueItem } from '../catalogue/catalogue';
import { AppView } from '../lightning/app-view';
import type { PlayOptions } from '../shell/app';
import type { Widget } from '../widgets/widget';
import { loadFonts } from './fonts';
import { followKeyboard } from './keyboard';
import { followPointer } from './pointer';
import { Session, type SessionOptions } from './session';

export interface PlayerPage extends Lightning.Component {
  play(item: CatalogueItem, options?: PlayOptions): void;
}

/** The player inside someone else's Lightning app. Its pages come and go, and share one player. */
export function playerPageClass(
  setUp: () => SessionOptions,
  onClose: () => void,
): new (stage: Lightning.Stage) => PlayerPage {
  let shared: Tenant | undefined;
  const tenant = (): Tenant => (shared ??= new Tenant(setUp(), onClose));

  return class extends AppView {
    private stopDrawing: Cancel | undefined;
    private stopListening: Cancel | undefined;

    play(item: CatalogueItem, options?: PlayOptions): void {
      tenant().play(item, options);
    }

    override _enable(): void {
      this.stopDrawing = tenant().showOn(this);
    }

    override _disable(): void {
      this.stopDrawing?.();
    }

    override _focus(): void {
      this.stopListening = tenant().listen();
    }

    override _unfocus(): void {
      this.stopListening?.();
    }
  };
}

/** An app with an empty first screen, which has the keys only while its page has the focus. */
class Tenant {
  private readonly session: Session;
  private onKey: ((press: KeyPress) => void) | undefined;
  private isPlaying = false;

  constructor(
    private readonly options: SessionOptions,
    onClose: () => void,
  ) {
    const { platform, hooks, settings, clock, video } = options;
    const close = (): void => {
      if (this.isPlaying) clock.after(0, onClose);
      this.isPlaying = false;
    };
    const firstScreen: Widget = {
      draw({ focused }) {
        if (focused) close();
        return {};
      },
    };
    const on: Platform['on'] = (name, listener) => {
      if (name === 'key') this.onKey = listener as Tenant['onKey'];
      return name === 'key' || name === 'deepLink' ? () => undefined : platform.on(name, listener);
    };
    this.session = new Session({
      ...options,
      hooks: { ...hooks, firstScreen },
      platform: { ...platform, on, confirmsExit: false, exit: onClose, launchId: () => undefined },
    });
    video.style.display = 'none';
    void loadFonts(settings.theme, () => this.session.redraw());
  }

  play(item: CatalogueItem, options?: PlayOptions): void {
    void this.session.ready.then(({ navigator }) => {
      navigator.first.play(item, options);
      this.isPlaying = true;
    });
  }

  showOn(view: AppView): Cancel {
    const { video } = this.options;
    const canvas = view.stage.getCanvas();
    // The video lies under the canvas, and shows where nothing is drawn.
    if (getComputedStyle(canvas).position === 'static') canvas.style.position = 'relative';
    if (video.nextSibling !== canvas) canvas.parentNode?.insertBefore(video, canvas);
    video.style.display = '';
    const stopDrawing = this.session.drawOn(view);
    return () => {
      stopDrawing();
      if (this.session.view) return;
      video.style.display = 'none';
      this.isPlaying = false;
      void this.session.ready.then(({ navigator }) => navigator.uncover(navigator.first));
    };
  }

  listen(): Cancel {
    const stops = this.session.ready.then((shell) => [
      this.options.platform.on('key', (press) => this.onKey?.(press)),
      followPointer(shell),
      followKeyboard(shell, () => this.session.view),
    ]);
    return () => void stops.then((all) => all.forEach((stop) => stop()));
  }
}
