import { clamp } from '../../../core/model/units';
import type { KeyPress } from '../../../core/ports/keys';
import type { Part } from '../../drawing/part';
import type { Place } from '../../widgets/widget';
import { dayName } from './cells';
import { midnightOf, type Viewport } from './viewport';

const AT_ONCE = 7;
const HEIGHT = 56;
const GAP = 12;

/** The line of days over the grid. The arrows change the day at once, and the pointer by a click. */
export class Days {
  /** The day that has the focus, while one has. */
  highlighted: number | undefined;

  constructor(private readonly viewport: Viewport) {}

  /** Returns whether the focus was elsewhere. */
  enter(): boolean {
    const wasOutside = this.highlighted === undefined;
    this.highlighted ??= this.viewport.day;
    return wasOutside;
  }

  go(day: number): void {
    this.viewport.goToDay(day);
    if (this.highlighted !== undefined) this.highlighted = this.viewport.day;
  }

  draw(place: Place): Part {
    const { daysBack, daysAhead, day } = this.viewport;
    const count = Math.min(AT_ONCE, daysBack + daysAhead + 1);
    const first = clamp(day - (AT_ONCE >> 1), -daysBack, daysAhead - count + 1);
    const pitch = Math.floor((place.w + GAP) / AT_ONCE);
    // Midnight moves them all along.
    this.highlighted &&= clamp(this.highlighted, first, first + count - 1);
    return {
      w: place.w,
      spoken: place.app.text('guide.days'),
      press: (press) => this.press(press),
      children: Array.from({ length: count }, (_, slot) => ({
        ...this.drawDay(first + slot, { ...place, w: pitch - GAP }),
        key: first + slot,
        x: slot * pitch,
      })),
    };
  }

  private press({ key }: KeyPress): boolean {
    const { daysBack, daysAhead } = this.viewport;
    const next = (this.highlighted ?? 0) + (key === 'left' ? -1 : key === 'right' ? 1 : NaN);
    const isDay = next >= -daysBack && next <= daysAhead;
    if (isDay) this.go(next);
    if (key === 'down') this.highlighted = undefined;
    return isDay || key === 'down';
  }

  private drawDay(day: number, place: Place): Part {
    const { app, w, colors, box, text } = place;
    const label = dayName(midnightOf(this.viewport.now, day), app);
    const focused = place.focused && day === this.highlighted;
    const isShown = day === this.viewport.day;
    const color = focused ? colors.background : isShown ? colors.accent : colors.mutedText;
    const look = { size: 26, bold: true, color };
    const width = w - 16;
    const words = text(label, text(label, look).w <= width ? look : { ...look, size: 22, width });
    return {
      w,
      h: HEIGHT,
      label,
      focused,
      point: () => void (this.highlighted = day),
      select: () => {
        this.highlighted = undefined;
        this.go(day);
      },
      children: [
        (focused || isShown) && box(w, HEIGHT, focused ? colors.text : colors.surface, HEIGHT / 2),
        { ...words, x: (w - words.w) >> 1, y: (HEIGHT - words.h) >> 1 },
      ],
    };
  }
}
