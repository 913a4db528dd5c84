export interface Item {
  readonly url: string;
  readonly format: 'dash' | 'smooth';
  /** A ClearKey licence server, for a protected stream. */
  readonly licenseUrl?: string;
}

/** A player on its defaults, reduced to the commands that a viewer gives. */
export interface Driver {
  load(item: Item): void;
  preload?(item: Item): void;
  seekTo(position: number): void;
  play(): void;
  pause(): void;
}

export type CreateDriver = (video: HTMLVideoElement) => Driver | Promise<Driver>;
