import type { Part } from '../drawing/part';
import { drawDialog } from '../looks/dialog';
import { Dialog, type Prompt } from '../presenters/dialog';
import type { Widget } from './widget';

/** A card in the middle of its place, or with no height to fill, at the top. */
export function dialog(prompt: Prompt, fills = true): Widget {
  const choice = new Dialog(prompt);
  return {
    draw(place): Part {
      const card = drawDialog(
        choice.view(place.focused),
        { w: place.w, h: fills ? place.h : 0 },
        place,
      );
      return {
        w: place.w,
        h: fills ? place.h : card.h,
        press: (press) => choice.press(press),
        pointAt: (target) => choice.point(target),
        children: [card],
      };
    },
  };
}
