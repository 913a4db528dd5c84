import type { Cancel, Seconds } from '../../core/model/units';
import type { Player } from '../../core/player/player';
import type { Catalogue, CatalogueItem, CatalogueSource } from '../catalogue/catalogue';
import type { Programme } from '../catalogue/schedule';
import type { Theme } from '../config/theme';
import type { ResumePoint } from '../storage/resume-points';
import type { Widget } from '../widgets/widget';

/** A class of Lightning component. Its `app` property is set before `_setup` and `_init`. */
export type ScreenComponent = new (stage: never) => object;

/** A widget, a Lightning component, or a function that gives one now or later. */
export type Screen = Widget | ScreenComponent | ((app: App) => Screen | PromiseLike<Screen>);

export interface Question<Answer extends string = string> {
  readonly title: string;
  readonly message?: string;
  readonly smallPrint?: string;
  /** The first has the focus to begin with. */
  readonly buttons: readonly Answer[];
}

export interface PlayOptions {
  /** Left out, the viewer is asked whether to resume, if there is a resume point. */
  readonly from?: Seconds;
  /** On a channel, the time of day to start from, such as a programme's start. */
  readonly at?: Date;
  /** The list that next up, and the next and previous keys, step through. */
  readonly among?: readonly CatalogueItem[];
}

/** What a screen or a hook can do. Each has its own, which does nothing once that has been left. */
export interface App {
  readonly theme: Theme;
  /** A BCP 47 tag. */
  readonly language: string;
  /** It arrives after the first screen. */
  readonly player: Player | undefined;
  readonly resumePoints: {
    /** The latest first. */
    readonly all: readonly ResumePoint[];
    /** The ids of what was watched, the latest first. One that has no point was finished. */
    readonly watched: readonly string[];
    find(id: string): ResumePoint | undefined;
    /** Asks the store again, as after a sign-in. */
    reload(): void;
  };

  /** Settles when that screen closes, with what it gave to `back`. */
  open<Result = unknown>(screen: Screen): Promise<Result | undefined>;
  replace(screen: Screen): void;
  /** Closes this screen. On the first, it exits. */
  back(result?: unknown): void;
  /** Runs this screen's function again. */
  reload(): void;
  /** Gives the button that was chosen, or nothing after Back. */
  ask<Answer extends string>(question: Question<Answer>): Promise<Answer | undefined>;
  toast(words: string): void;

  /** Fetches and checks a catalogue, the app's own unless given. Links and channel keys then use it. */
  catalogue(source?: CatalogueSource): Promise<Catalogue>;
  /** An item of that catalogue, or one that has been played since the launch. */
  find(id: string): CatalogueItem | undefined;
  /** Does what OK on the item's tile does. */
  select(item: CatalogueItem, among?: readonly CatalogueItem[]): void;
  play(item: CatalogueItem, options?: PlayOptions): void;
  /**
   * What the `schedule` hook gave for that time, in order. Call it at each drawing: it gives nothing
   * while it asks, and draws again when it knows.
   */
  programmes(channel: CatalogueItem, from: Date, to: Date): readonly Programme[] | undefined;

  text(name: string, values?: Readonly<Record<string, string | number>>): string;
  now(): Date;
  date(when: Date): string;
  time(when: Date): string;
  /** Screens that are out of sight are loaded again when they are next shown. */
  setLanguage(tag: string): Promise<void>;

  after(delay: Seconds, work: () => unknown): Cancel;
  /** For a change that no key, `after` or answer of the viewer's has caused. */
  redraw(): void;
}
