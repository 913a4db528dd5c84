import type { Strings } from '../../config/strings';
import { SAFE, SCREEN } from '../../drawing/layout';
import type { Part } from '../../drawing/part';
import type { Pen } from '../../drawing/pen';
import { backdrop } from '../../painting/pictures';
import type { PlaybackModel } from '../../presenters/models';
import { drawChannelList } from './channel-list';
import { controlsTop, drawControls, drawHeading } from './controls';
import { drawMenu, menuTop } from './menu';
import { drawNextUp, NEXT_UP_TOP } from './next-up';
import { drawBreak, drawSkipIntro, PROMPT_TOP } from './prompts';

const HEADING_BOTTOM = 210;
const SUBTITLE_GAP = 20;

/** The band of the screen that no controls are covering. */
export interface ClearBand {
  readonly top: number;
  readonly bottom: number;
}

export function clearBand(playback: PlaybackModel): ClearBand {
  const { heading, controls, nextUp, menu, skipIntro } = playback;
  const covered =
    (menu && menuTop(menu)) ??
    (controls && controlsTop(controls)) ??
    (nextUp && NEXT_UP_TOP) ??
    ((skipIntro ?? playback.break) && PROMPT_TOP);
  return {
    top: heading ? HEADING_BOTTOM + (heading.next ? 44 : 0) : SAFE.top + SUBTITLE_GAP,
    bottom: (covered ?? SAFE.bottom) - SUBTITLE_GAP,
  };
}

/** Everything that is drawn over the video, but subtitles. */
export function drawPlayback(playback: PlaybackModel, strings: Strings, pen: Pen): Part {
  const { poster, heading, controls, nextUp, menu, skipIntro, channels } = playback;
  return {
    ...SCREEN,
    shows: { playback },
    children: [
      poster && drawPoster(poster.image, pen),
      heading && drawHeading(heading, pen),
      controls && drawControls(controls, strings.get('timeline'), pen),
      nextUp && drawNextUp(nextUp, strings.get('next'), pen),
      menu && drawMenu(menu, strings, pen),
      skipIntro && drawSkipIntro(skipIntro, pen),
      channels && drawChannelList(channels, strings.get('channels'), pen),
      playback.break && drawBreak(playback.break, pen),
    ],
  };
}

/** Covers the video at once, and uncovers it gently. */
function drawPoster(image: string | undefined, { colors }: Pen): Part {
  const ground = { ...SCREEN, fill: colors.background };
  const picture = !!image && { ...SCREEN, painting: backdrop(String(image)) };
  return { ...SCREEN, motion: 'fade-out', children: [ground, picture, { ...ground, alpha: 0.55 }] };
}
