import type { Cue, SubtitleStyle } from '../../core/model/cues';
import { fontOf, type Theme } from '../config/theme';
import type { AppModel } from '../presenters/models';
import { SCREEN } from '../drawing/layout';
import { clearBand } from '../looks/playback/playback';
import type { Box } from '../drawing/walk';

/** The player's subtitle display, which arrives with the player, after the first screen. */
export interface CueDisplay {
  readonly element: HTMLElement;
  show(cues: readonly Cue[]): void;
  configure(settings: { style?: SubtitleStyle; covered?: { top: number; bottom: number } }): void;
}

const NO_CUES: readonly Cue[] = [];

/** Subtitles are text on the page, over the canvas, so that the browser shapes and orders them. */
export class SubtitleLayer {
  private shown = NO_CUES;

  constructor(
    private readonly display: CueDisplay,
    theme: Theme,
  ) {
    display.element.style.zIndex = '1';
    display.element.style.fontFamily = fontOf(theme);
    display.element.setAttribute('aria-hidden', 'true');
  }

  draw({ playback, dialog }: Partial<AppModel>): void {
    const cues = playback && !dialog ? playback.subtitles.cues : NO_CUES;
    if (playback) {
      const { heading, controls, menu, nextUp, subtitles } = playback;
      const { top, bottom } = clearBand(playback);
      const covered = {
        top: heading ? this.ofWindow(top) : 0,
        bottom: (menu ?? controls ?? nextUp) ? this.ofWindow(SCREEN.h - bottom) : 0,
      };
      this.display.configure({ style: subtitles.style, covered });
    }
    if (cues !== this.shown) this.display.show((this.shown = cues));
  }

  /** Each paragraph, and where it is on the stage. */
  texts(): (Box & { readonly text: string })[] {
    const { scale, left, top } = stageInWindow();
    return Array.from(this.display.element.querySelectorAll('p')).map((paragraph) => {
      const range = document.createRange();
      range.selectNodeContents(paragraph);
      const box = range.getBoundingClientRect();
      const [x, y] = [(box.left - left) / scale, (box.top - top) / scale];
      return { text: paragraph.innerText, x, y, w: box.width / scale, h: box.height / scale };
    });
  }

  private ofWindow(fromEdge: number): number {
    const { scale, top } = stageInWindow();
    return (top + fromEdge * scale) / innerHeight;
  }
}

function stageInWindow(): { scale: number; left: number; top: number } {
  const scale = Math.min(innerWidth / SCREEN.w, innerHeight / SCREEN.h);
  return {
    scale,
    left: (innerWidth - scale * SCREEN.w) / 2,
    top: (innerHeight - scale * SCREEN.h) / 2,
  };
}
