import type { Cancel } from '../../core/model/units';

interface Volume {
  readonly volume: number;
  readonly muted: boolean;
}

interface Follower {
  setVolume(volume: number): void;
  setMuted(muted: boolean): void;
}

/** What an element and its player last agreed on. Where either differs, that one has changed. */
const agreed = new WeakMap<HTMLMediaElement, { volume: number; muted: boolean }>();

/** Writes only what the player has changed, since it may not have heard of an outside change yet. */
export function writeVolume(element: HTMLMediaElement, { volume, muted }: Volume): void {
  const last = agreed.get(element) ?? { volume: element.volume, muted: element.muted };
  if (volume !== last.volume) element.volume = last.volume = volume;
  if (muted !== last.muted) element.muted = last.muted = muted;
}

/** Tells a player the element's volume now, and whenever something else changes it. */
export function followVolume(element: HTMLMediaElement, player: Follower): Cancel {
  // A player's own to begin with.
  const last = { volume: 1, muted: false };
  const follow = (): void => {
    if (element.volume !== last.volume) player.setVolume((last.volume = element.volume));
    if (element.muted !== last.muted) player.setMuted((last.muted = element.muted));
  };
  // A new source discards the events that were still to come.
  const names = ['volumechange', 'loadstart'];
  agreed.set(element, last);
  follow();
  names.forEach((name) => element.addEventListener(name, follow));
  return () => names.forEach((name) => element.removeEventListener(name, follow));
}
