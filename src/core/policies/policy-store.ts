import { slidingMedianMeter } from '../adaptation/bandwidth-meter';
import { defaultTrackSelection } from '../adaptation/default-selection';
import { defaultLoadControl } from '../adaptation/load-control';
import type { MediaItem } from '../model/media-item';
import type { Policies } from '../model/policies';
import type { Persistence } from '../ports/persistence';
import type { Device } from '../ports/platform';
import { defaultLiveSpeedControl } from './live-speed';
import { defaultLoadErrorHandling } from './load-error-handling';
import { defaultTrackSelector } from './track-selector';

/** Gives one of the policies that apply to an item. */
export type PolicyOf = <Name extends keyof Policies>(name: Name) => Policies[Name];

/** The player's policies: an item's own, or else the app's, or else the defaults. */
export class PolicyStore {
  private readonly defaults: Policies;
  private current: Policies;

  constructor(given: Partial<Policies>, device: Device, persistence: Persistence) {
    this.current = this.defaults = {
      behindLiveWindow: () => 'live-edge',
      failedItem: () => 'stop',
      loadErrorHandling: defaultLoadErrorHandling(),
      livePlaybackSpeed: device.smoothSpeedChanges ? defaultLiveSpeedControl() : 'off',
      trackSelector: defaultTrackSelector,
      trackSelection: defaultTrackSelection(),
      bandwidthMeter: slidingMedianMeter({ persistence }),
      loadControl: defaultLoadControl(),
    };
    this.set(given);
  }

  get<Name extends keyof Policies>(name: Name, item: MediaItem | undefined): Policies[Name] {
    return item?.policies?.[name] ?? this.current[name];
  }

  /** A policy given as `undefined` goes back to its default. */
  set(changes: Partial<Policies>): void {
    for (const name of Object.keys(this.defaults) as (keyof Policies)[]) {
      if (name in changes) {
        this.current = { ...this.current, [name]: changes[name] ?? this.defaults[name] };
      }
    }
  }
}
