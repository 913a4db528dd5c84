import type { Part } from '../drawing/part';
import { said, type Place, type Words } from './widget';

/** What a list with nothing in it says, under its title. With no words, it takes no room. */
export function drawEmpty(words: Words | undefined, place: Place, title?: string): Part {
  const { app, colors, text, w } = place;
  const reads = said(words, app);
  if (!reads) return {};
  const name = text(title, { size: 34, bold: true, width: w });
  const note = text(reads, { size: 32, color: colors.mutedText, width: w, maxLines: 3 });
  const y = name.h + 14;
  return { w: Math.max(name.w, note.w), h: y + note.h, reads, children: [name, { ...note, y }] };
}
