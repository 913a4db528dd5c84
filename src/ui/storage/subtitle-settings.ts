import type { SubtitleStyle } from '../../core/model/cues';
import type { Persistence } from '../../core/ports/persistence';
import type { Platform } from '../../core/ports/platform';
import { readStored, updateStored } from '../../core/ports/stored';

export type SubtitleSize = 'small' | 'medium' | 'large' | 'huge';

/** What the viewer can choose, by the names that are stored. */
export const SUBTITLE_CHOICES = {
  subtitleSize: ['small', 'medium', 'large', 'huge'],
  subtitleColor: ['white', 'yellow', 'cyan', 'green'],
  subtitleBackground: ['black', 'translucent', 'none'],
  subtitleEdge: ['none', 'outline', 'shadow'],
} as const;

export type SubtitleSetting = keyof typeof SUBTITLE_CHOICES;
export type SubtitleChoice<Setting extends SubtitleSetting = SubtitleSetting> =
  (typeof SUBTITLE_CHOICES)[Setting][number];

const KEY = 'smp-tv.display';
const VERSION = 1;
const CSS: Partial<Record<SubtitleChoice, string>> = {
  green: 'lime',
  translucent: 'rgba(0,0,0,0.5)',
  none: 'transparent',
};

/** The viewer's choices in the app, over those in the TV's own caption menu. */
export class SubtitleSettings {
  private readonly stored: Record<string, unknown>;
  private fromTv?: SubtitleStyle;

  constructor(
    private readonly persistence: Persistence,
    private readonly platform: Platform,
    private readonly changed: () => void,
  ) {
    this.stored = { ...readStored(persistence, KEY, VERSION) };
  }

  get style(): SubtitleStyle & { readonly size: SubtitleSize } {
    const tv = (this.fromTv ??= this.followTv());
    const css = (choice?: SubtitleChoice): string | undefined => choice && (CSS[choice] ?? choice);
    return {
      size: this.chosen('subtitleSize') ?? tv.size ?? 'medium',
      color: css(this.chosen('subtitleColor')) ?? tv.color,
      background: css(this.chosen('subtitleBackground')) ?? tv.background,
      edge: this.chosen('subtitleEdge') ?? tv.edge,
    };
  }

  chosen<Setting extends SubtitleSetting>(setting: Setting): SubtitleChoice<Setting> | undefined {
    const choices: readonly SubtitleChoice<Setting>[] = SUBTITLE_CHOICES[setting];
    return choices.find((choice) => choice === this.stored[setting]);
  }

  /** `undefined` leaves it to the TV, and then to the programme. */
  choose(setting: SubtitleSetting, choice: SubtitleChoice | undefined): void {
    this.stored[setting] = choice;
    updateStored(this.persistence, KEY, VERSION, { [setting]: choice });
  }

  /** Not at the launch, since asking a Samsung set blocks the page. */
  private followTv(): SubtitleStyle {
    this.platform.on('captionStyle', (style) => {
      this.fromTv = style;
      this.changed();
    });
    return this.platform.captionStyle?.() ?? {};
  }
}
