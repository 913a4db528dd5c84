import type { CatalogueItem } from '../../catalogue/catalogue';
import type { Programme } from '../../catalogue/schedule';
import type { App } from '../../shell/app';
import type { HeadingModel } from '../models';
import { hoursOf, joined } from '../wording';

/** Names the item, or on a channel with a schedule, now and next. `number` is the channel's. */
export function headingView(
  { title, details, live }: CatalogueItem,
  number: number,
  [now, next]: readonly (Programme | undefined)[],
  app: App,
): HeadingModel {
  if (!live) return { title, details: joined(details), badge: undefined };
  return {
    title: now?.title ?? title,
    details: now
      ? joined(hoursOf(now, app), title)
      : joined(app.text('channel', { number }), details),
    badge: app.text('live'),
    ...(next && { next: app.text('nextAt', { time: app.time(next.start), title: next.title }) }),
  };
}
