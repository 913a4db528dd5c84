import { SAFE, SCREEN } from '../../drawing/layout';
import type { Part } from '../../drawing/part';
import type { Pen } from '../../drawing/pen';
import type { ChannelModel } from '../../presenters/models';
import { drawPanel } from '../basics';

const ROW = { w: 760, h: 124 };
const PADDING = 24;
const TITLE_HEIGHT = 56;
const TEXT_X = 104;
const TEXT_WIDTH = ROW.w - TEXT_X - 28;

export function drawChannelList(channels: readonly ChannelModel[], name: string, pen: Pen): Part {
  const [w, h] = [ROW.w + 2 * PADDING, TITLE_HEIGHT + channels.length * ROW.h + 2 * PADDING];
  const title = pen.text(name, { size: 26, bold: true, color: pen.colors.mutedText });
  const rows = channels.map((channel, slot) => ({
    ...drawChannel(channel, pen),
    x: PADDING,
    y: PADDING + TITLE_HEIGHT + slot * ROW.h,
  }));
  const children = [drawPanel(w, h, pen), { ...title, x: PADDING + 24, y: PADDING + 6 }, ...rows];
  const card = { x: SAFE.left, y: SAFE.top, w, h, spoken: name, children };
  return { ...SCREEN, motion: 'fade', children: [card] };
}

function drawChannel(channel: ChannelModel, pen: Pen): Part {
  const { index, title, now, next, progress, selected, focused } = channel;
  const { text, background, mutedText, accent, live } = pen.colors;
  const [color, muted] = focused ? [background, background] : [text, mutedText];
  const number = pen.text(String(index + 1), {
    size: 30,
    bold: true,
    color: selected && !focused ? accent : muted,
  });
  const name = pen.text(title, { size: 30, bold: true, color, width: now ? 300 : TEXT_WIDTH });
  const on = pen.text(now, { size: 28, color, width: TEXT_WIDTH - name.w - 20 });
  const bar = { x: TEXT_X, y: 62, w: TEXT_WIDTH, h: 4 };
  const y = next || progress !== undefined ? 14 : 42;
  return {
    ...ROW,
    label: title,
    focused,
    spoken: [index + 1, title, now].filter(Boolean).join(', '),
    target: { kind: 'option', column: 0, index },
    children: [
      focused && pen.box(ROW.w, ROW.h, text, 16),
      { ...number, x: 24, y },
      { ...name, x: TEXT_X, y },
      { ...on, x: TEXT_X + name.w + 20, y: y + 2 },
      progress !== undefined && { ...bar, fill: muted, alpha: 0.25 },
      !!progress && { ...bar, w: bar.w * progress, fill: live },
      { ...pen.text(next, { size: 24, color: muted, width: TEXT_WIDTH }), x: TEXT_X, y: 76 },
    ],
  };
}
