import type { MediaItem } from '../../core/model/media-item';
import type { Seconds, TimeRange } from '../../core/model/units';

/** Places in a programme that the viewer is offered a way past. */
export interface Markers {
  /** "Skip intro" is offered during this stretch. */
  readonly intro?: TimeRange;
  /** Where the credits begin, and next up with them. */
  readonly credits?: Seconds;
}

/** Everything that `player.load` takes, and what the viewer is shown about it. */
export interface CatalogueItem extends MediaItem {
  /** Names the item in deep links and resume points, so it should never change. */
  readonly id: string;
  readonly title: string;
  readonly description?: string;
  /** One short line, such as `Drama · 48 min`. */
  readonly details?: string;
  /** The tile's artwork, in the shape of its row. */
  readonly image?: string;
  /** Larger artwork for the hero. Defaults to `image`. */
  readonly backdrop?: string;
  /** A channel: it has a badge and no resume point, and the channel keys reach it. */
  readonly live?: boolean;
  readonly markers?: Markers;
}

/** Some of a list, and the way to the rest. */
export interface Page<Item = CatalogueItem> {
  readonly items: readonly Item[];
  /** Called as the viewer nears the end. The last page has none. */
  readonly more?: () => Promise<Page<Item>>;
}

export type TileShape = 'landscape' | 'portrait' | 'square';

export interface CatalogueRow<Item = CatalogueItem> extends Page<Item> {
  readonly title: string;
  /** By default, `landscape`. */
  readonly shape?: TileShape;
}

export interface Catalogue<Item = CatalogueItem> {
  readonly rows: readonly CatalogueRow<Item>[];
  /** Gives further rows, as the viewer nears the last. */
  readonly more?: () => Promise<Catalogue<Item>>;
}

/**
 * Where the catalogue comes from. Called at launch, and again if it rejects and the viewer chooses
 * Try again. The rejection's message is shown in small print.
 */
export type CatalogueSource = () => Promise<Catalogue>;
