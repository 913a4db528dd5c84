// What is to be drawn: plain data, already worded, with nothing left to decide.
import type { Cue, SubtitleStyle } from '../../core/model/cues';
import type { Thumbnail } from '../../core/model/thumbnails';
import type { TileShape } from '../catalogue/catalogue';
import type { SubtitleSize } from '../storage/subtitle-settings';

export interface TileModel {
  readonly column: number;
  readonly title: string;
  readonly image?: string;
  readonly badge?: string;
  /** From 0 to 1. */
  readonly progress?: number;
  readonly focused: boolean;
  readonly shape?: TileShape;
  /** In place of the size that its shape has. */
  readonly artwork?: { readonly w: number; readonly h: number };
}

export interface RowModel {
  readonly index: number;
  readonly title: string;
  /** The column at the left margin. */
  readonly first: number;
  /** Only those on or near the screen. */
  readonly tiles: readonly TileModel[];
}

export interface HeroModel {
  readonly title: string;
  readonly details: string;
  readonly description: string;
  readonly image?: string;
  readonly badge?: string;
}

export interface HomeModel {
  readonly hero: HeroModel;
  /** The row just under the hero. */
  readonly top: number;
  /** Only those on or near the screen. */
  readonly rows: readonly RowModel[];
}

export type IconName =
  | 'play'
  | 'pause'
  | 'skipBack'
  | 'skipForward'
  | 'next'
  | 'restart'
  | 'channels'
  | 'options'
  | 'diagnostics';

export interface ButtonModel {
  readonly label: string;
  /** With an icon, the label shows only while the button has the focus. */
  readonly icon?: IconName;
  readonly focused: boolean;
}

export interface DialogModel {
  readonly title: string;
  readonly message?: string;
  readonly smallPrint?: string;
  readonly buttons: readonly ButtonModel[];
}

/** Places are fractions of the timeline. */
export interface TimelineModel {
  readonly played: number;
  readonly buffered: number;
  readonly scrub?: { readonly at: number; readonly label: string };
  /** Where programmes begin, or breaks come. */
  readonly marks?: readonly { readonly at: number; readonly label?: string }[];
  readonly startLabel: string;
  readonly endLabel: string;
  readonly live: boolean;
  readonly focused: boolean;
}

export interface ControlsModel {
  readonly timeline: TimelineModel;
  readonly buttons: readonly ButtonModel[];
  /** This many buttons stand on the left, and the rest on the right. */
  readonly leading: number;
  /** The picture for the position that is being scrubbed to. */
  readonly thumbnail?: Thumbnail;
}

export interface HeadingModel {
  readonly title: string;
  readonly details: string;
  readonly badge?: string;
  /** What follows on this channel. */
  readonly next?: string;
}

export interface ChannelModel {
  readonly index: number;
  readonly title: string;
  readonly now?: string;
  readonly next?: string;
  /** Through what is on now, from 0 to 1. */
  readonly progress?: number;
  readonly selected: boolean;
  readonly focused: boolean;
}

export interface BreakModel {
  readonly label: string;
  readonly countdown: string;
  /** From 0 to 1. */
  readonly played: number;
  readonly paused: boolean;
}

export interface OptionModel {
  readonly index: number;
  readonly label: string;
  readonly selected: boolean;
  readonly focused: boolean;
}

export interface MenuColumnModel {
  readonly title: string;
  /** Only those that fit. */
  readonly options: readonly OptionModel[];
  readonly moreAbove: boolean;
  readonly moreBelow: boolean;
}

export interface NextUpModel {
  readonly countdown: string;
  readonly title: string;
  readonly image?: string;
  readonly buttons: readonly ButtonModel[];
}

export interface SubtitlesModel {
  readonly cues: readonly Cue[];
  readonly size: SubtitleSize;
  readonly style?: SubtitleStyle;
}

export interface PlaybackModel {
  readonly heading?: HeadingModel;
  readonly controls?: ControlsModel;
  readonly menu?: readonly MenuColumnModel[];
  readonly nextUp?: NextUpModel;
  readonly skipIntro?: ButtonModel;
  /** Only those that fit. */
  readonly channels?: readonly ChannelModel[];
  readonly break?: BreakModel;
  readonly subtitles: SubtitlesModel;
  /** Artwork that stands in until there is a picture, and throughout where there is only sound. */
  readonly poster?: { readonly image?: string };
}

export interface DiagnosticsModel {
  readonly facts: readonly { readonly name: string; readonly value: string }[];
  readonly events: readonly string[];
}

export interface AppModel {
  readonly home?: HomeModel;
  readonly playback?: PlaybackModel;
  readonly dialog?: DialogModel;
  readonly diagnostics?: DiagnosticsModel;
  readonly spinner: boolean;
  readonly notice?: string;
}

/** What the pointer is over. */
export type Target =
  | { readonly kind: 'tile'; readonly row: number; readonly column: number }
  | { readonly kind: 'option'; readonly column: number; readonly index: number }
  | { readonly kind: 'control' | 'choice'; readonly index: number }
  | { readonly kind: 'timeline'; readonly at: number }
  | { readonly kind: 'background' };
