import { clamp } from '../../../core/model/units';
import type { KeyPress } from '../../../core/ports/keys';
import type { Part } from '../../drawing/part';
import { painted } from '../../drawing/part';
import { icon } from '../../painting/icons';
import type { Screen } from '../../shell/app';
import type { Scope } from '../../shell/scope';
import type { Place, Widget } from '../../widgets/widget';
import { settingsOf, type Setting, type SettingsOptions } from './choices';
import { drawSample } from './sample';

export type { Account, SettingsOptions } from './choices';

const TOP = 150;
const LINE = { w: 760, h: 84, pitch: 96 };
const OPTION_HEIGHT = 76;
const OPTIONS_AT_ONCE = 9;
const GAP = 56;
const SAMPLE_HEIGHT = 280;

/** A list of settings, beside the options of the one that has the focus. */
export function settingsScreen(options: SettingsOptions = {}): Screen {
  return new Settings(options);
}

class Settings implements Widget {
  /** Not an index, since settings come and go. */
  private id: string | undefined;
  /** Set while the focus is among the options. */
  private option: number | undefined;
  private firstOption = 0;

  constructor(private readonly options: SettingsOptions) {}

  draw(place: Place): Part {
    const { app, w, h, text } = place;
    const all = settingsOf(this.options, app as Scope);
    const current = (all.find(({ id }) => id === this.id) ?? all[0]) as Setting;
    const title = app.text('settings.title');
    const pane = { ...place, w: w - LINE.w - GAP };
    const lines = all.map((setting, index) => ({
      ...this.drawLine(setting, setting === current, place),
      y: index * LINE.pitch,
    }));
    return {
      w,
      h,
      spoken: title,
      press: (press) => this.press(press, all, current),
      children: [
        { ...text(title, { size: 56, bold: true, width: w }), y: 40 },
        { y: TOP, children: lines },
        { ...this.drawOptions(current, pane), x: LINE.w + GAP, y: TOP },
      ],
    };
  }

  private press({ key }: KeyPress, all: readonly Setting[], current: Setting): boolean {
    const step = key === 'up' ? -1 : key === 'down' ? 1 : 0;
    if (this.option === undefined) {
      const next = step ? all[all.indexOf(current) + step] : undefined;
      if (next) this.rest(next);
      if (key === 'right') this.enter(current);
      return !!next || key === 'right';
    }
    const leaves = key === 'left' || key === 'back';
    this.option = leaves ? undefined : this.option + step;
    return leaves || !!step;
  }

  private rest({ id }: Setting): void {
    this.id = id;
    this.option = undefined;
  }

  private enter(setting: Setting): void {
    this.id = setting.id;
    this.option = selectedIn(setting);
  }

  private drawLine(setting: Setting, isCurrent: boolean, place: Place): Part {
    const { colors, box, text } = place;
    const { title, options, value = options.find(({ selected }) => selected)?.label } = setting;
    const focused = place.focused && isCurrent && this.option === undefined;
    const [color, muted] = focused
      ? [colors.background, colors.background]
      : [colors.text, colors.mutedText];
    const state = text(value, { size: 28, color: muted, width: 300 });
    const name = text(title, { size: 32, bold: true, color, width: LINE.w - state.w - 88 });
    return {
      w: LINE.w,
      h: LINE.h,
      label: title,
      focused,
      spoken: value ? `${title}, ${value}` : title,
      point: () => this.rest(setting),
      select: () => this.enter(setting),
      children: [
        {
          ...box(LINE.w, LINE.h, focused ? colors.text : colors.surface, 16),
          alpha: isCurrent ? 1 : 0.45,
        },
        { ...name, x: 32, y: 20 },
        { ...state, x: LINE.w - state.w - 32, y: 23 },
      ],
    };
  }

  private drawOptions(setting: Setting, place: Place): Part {
    const { w, colors, box } = place;
    const app = place.app as Scope;
    const { options, title } = setting;
    if (this.option !== undefined) this.option = clamp(this.option, 0, options.length - 1);
    const inView = this.option ?? selectedIn(setting);
    const last = Math.max(0, options.length - OPTIONS_AT_ONCE);
    const first = Math.min(last, clamp(this.firstOption, inView - OPTIONS_AT_ONCE + 1, inView));
    this.firstOption = first;
    const shown = options.slice(first, first + OPTIONS_AT_ONCE).map((_, slot) => ({
      ...this.drawOption(setting, first + slot, { ...place, w: w - 48 }),
      x: 24,
      y: 24 + slot * OPTION_HEIGHT,
    }));
    const h = shown.length * OPTION_HEIGHT + 48;
    const arrow = (name: 'up' | 'down', y: number): Part => ({
      ...painted(icon(name, 28, colors.mutedText)),
      x: w / 2 - 14,
      y,
    });
    const { style } = app.host.subtitleSettings;
    const sample = setting.isSubtitleLook && {
      ...drawSample(app.text('subtitleSample'), style, { w, h: SAMPLE_HEIGHT }, place),
      y: 5 * OPTION_HEIGHT + 72,
    };
    return {
      w,
      spoken: title,
      children: [
        box(w, h, colors.surface, 20),
        first > 0 && arrow('up', 0),
        first < last && arrow('down', h - 28),
        sample,
        ...shown,
      ],
    };
  }

  private drawOption(setting: Setting, index: number, place: Place): Part {
    const { app, w, colors, box, text } = place;
    const { label, selected, choose } = setting.options[index] as Setting['options'][number];
    const focused = place.focused && index === this.option;
    const color = focused ? colors.background : colors.text;
    const tick = painted(icon('tick', 36, focused ? color : colors.accent));
    return {
      w,
      h: OPTION_HEIGHT,
      label,
      focused,
      spoken: selected ? app.text('selected', { name: label }) : undefined,
      point: () => void ([this.id, this.option] = [setting.id, index]),
      select: choose,
      children: [
        focused && box(w, OPTION_HEIGHT, colors.text, 14),
        selected && { ...tick, x: w - 60, y: 20 },
        { ...text(label, { size: 32, color, width: w - 110 }), x: 28, y: 16 },
      ],
    };
  }
}

function selectedIn({ options }: Setting): number {
  return Math.max(
    0,
    options.findIndex(({ selected }) => selected),
  );
}
