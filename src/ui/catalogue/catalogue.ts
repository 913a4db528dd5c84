import type { MediaItem } from '../../core/model/media-item';

/** Everything that `player.load` takes, and what the viewer is shown about it. */
export interface CatalogueItem extends MediaItem {
  /** Names the item in deep links and resume points, so it should never change. */
  readonly id: string;
  readonly title: string;
  readonly description?: string;
  /** One short line, such as `Drama · 48 min`. */
  readonly details?: string;
  /** The tile's artwork, 16:9. */
  readonly image?: string;
  /** Larger artwork for the hero. Defaults to `image`. */
  readonly backdrop?: string;
  /** A channel: it has a badge and no resume point, and the channel keys reach it. */
  readonly live?: boolean;
}

export interface CatalogueRow {
  readonly title: string;
  readonly items: readonly CatalogueItem[];
}

export interface Catalogue {
  readonly rows: readonly CatalogueRow[];
}

/**
 * Where the catalogue comes from. Called at launch, and again if it rejects and the viewer chooses
 * Try again. The rejection's message is shown in small print.
 */
export type CatalogueSource = () => Promise<Catalogue>;
