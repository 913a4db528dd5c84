import qrcode from 'qrcode-generator';
import { painted } from '../drawing/part';
import { traceRounded } from '../painting/shapes';
import type { Widget } from './widget';

/** In modules: the clear border that the standard asks for. */
const QUIET_ZONE = 4;

/** Black on white whatever the theme, since not every phone reads the reverse. */
export function qrCode(content: string, { size: wanted = 440 } = {}): Widget {
  const code = qrcode(0, 'M');
  // It takes one byte a character, so this spells the text as UTF-8.
  code.addData(
    encodeURIComponent(content).replace(/%(..)/g, (_, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    ),
  );
  code.make();
  const count = code.getModuleCount();
  // A multiple of 3 is a whole number of pixels at 720p too.
  const unit = Math.max(3, 3 * Math.round(wanted / (count + 2 * QUIET_ZONE) / 3));
  const margin = unit * QUIET_ZONE;
  const size = unit * count + 2 * margin;
  const drawing = painted({
    id: `qr ${size} ${content}`,
    w: size,
    h: size,
    paint(context) {
      traceRounded(context, { w: size, h: size }, 14);
      context.fillStyle = '#ffffff';
      context.fill();
      context.fillStyle = '#000000';
      for (let y = 0; y < count; y++) {
        for (let x = 0; x < count; x++) {
          if (code.isDark(y, x)) context.fillRect(margin + x * unit, margin + y * unit, unit, unit);
        }
      }
    },
  });
  return { draw: () => drawing };
}
