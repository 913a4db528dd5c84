import type { Drawing, Widget } from 'smp-tv/screens';
import type { Progress } from './run';

const COLORS = { pass: '#5fd38d', FAIL: '#ff6b6b', lacks: '#a0a0a0' };
const [TOP, LINE, NAME, CELL, SIZE] = [100, 40, 380, 140, 28];

/** A line for each check, and a column for each decoder. */
export function board(progress: Progress): Widget {
  return {
    draw({ w, h, text, focused }) {
      const { status, decoders, rows } = progress;
      const cell = (
        words: string | undefined,
        x: number,
        line: number,
        color?: string,
      ): Drawing => ({
        ...text(words, { size: SIZE, width: w - x, ...(color && { color }) }),
        x,
        y: TOP + line * LINE,
      });
      const children = [
        text(status, { size: 40, bold: true, width: w }),
        ...decoders.map((name, column) => cell(name, NAME + column * CELL, -1)),
      ];
      rows.forEach(({ name, outcomes }, line) => {
        const reason = outcomes.find((outcome) => outcome.reason)?.reason;
        children.push(cell(name, 0, line), cell(reason, NAME + decoders.length * CELL, line));
        outcomes.forEach(({ verdict }, column) =>
          children.push(cell(verdict, NAME + column * CELL, line, COLORS[verdict])),
        );
      });
      return { w, h, label: '', focused, spoken: status, children };
    },
  };
}
