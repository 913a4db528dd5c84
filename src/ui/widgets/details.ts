import type { CatalogueItem } from '../catalogue/catalogue';
import type { Part } from '../drawing/part';
import { drawBackdrop, drawBackdropEdges, drawSummary } from '../looks/hero';
import type { HeroModel } from '../presenters/models';
import { joined, timeLeft } from '../presenters/wording';
import type { App } from '../shell/app';
import type { Widget } from './widget';

export type Described = Pick<CatalogueItem, 'title'> &
  Partial<Pick<CatalogueItem, 'id' | 'details' | 'description' | 'image' | 'backdrop' | 'live'>>;

function heroOf(item: Described, app: App): HeroModel {
  const { id = '', title, description = '', backdrop, image } = item;
  const point = app.resumePoints.find(id);
  const left = point && timeLeft(point, app);
  const badge = item.live ? app.text('live') : undefined;
  return {
    title,
    details: joined(left, item.details),
    description,
    image: backdrop ?? image,
    badge,
  };
}

/** An item's title and description, with its artwork in the corner. It stands at the top of a screen. */
export function details(item: Described | (() => Described), { top = 40 } = {}): Widget {
  return {
    draw(place): Part {
      const hero = heroOf(typeof item === 'function' ? item() : item, place.app);
      const summary = drawSummary(hero, place);
      return {
        w: place.w,
        h: top + summary.h,
        children: [
          drawBackdrop(hero.image, place.w),
          drawBackdropEdges(place.w, place),
          { ...summary, y: top },
        ],
      };
    },
  };
}
