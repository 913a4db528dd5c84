import { slidingMedianMeter } from '../adaptation/bandwidth-meter';
import { defaultTrackSelection } from '../adaptation/default-selection';
import { defaultLoadControl } from '../adaptation/load-control';
import type { TransferSample } from '../model/adaptation';
import type { PlayerEvents } from '../model/events';
import type { Policies } from '../model/policies';
import type { Interceptor } from '../model/requests';
import type { Seconds } from '../model/units';
import { ResponseCache } from '../network/cache';
import { randomSessionId } from '../network/cmcd';
import { defaultLiveSpeedControl } from '../policies/live-speed';
import { defaultLoadErrorHandling } from '../policies/load-error-handling';
import { PreferenceStore } from '../policies/preference-store';
import { defaultTrackSelector } from '../policies/track-selector';
import { Emitter } from '../utilities/emitter';
import type { PlayerSettings, Ports } from './options';

/** `due` carries an app's scheduled callback, so that it runs as safely as a listener does. */
type Events = PlayerEvents & { due: () => void };

/** What the parts of one player share, and what outlives an item. */
export class Services {
  readonly events = new Emitter<Events>();
  readonly preferences: PreferenceStore;
  readonly cache: ResponseCache | undefined;
  readonly cmcdSessionId: string | undefined;
  readonly requestTimeout: Seconds;
  policies: Policies;
  interceptors: readonly Interceptor[];
  /** The latest downloads of rung fragments, oldest first. */
  samples: readonly TransferSample[] = [];
  private readonly defaults: Policies;

  constructor(
    readonly ports: Ports,
    settings: PlayerSettings,
  ) {
    const { cache, cmcd } = settings;
    this.preferences = new PreferenceStore(ports.persistence);
    this.cache = cache && new ResponseCache(cache.maxBytes);
    this.cmcdSessionId = cmcd === true ? randomSessionId() : (cmcd || undefined)?.sessionId;
    this.requestTimeout = settings.requestTimeout ?? 8;
    this.interceptors = settings.interceptors ?? [];
    this.policies = this.defaults = {
      behindLiveWindow: () => 'live-edge',
      failedItem: () => 'stop',
      loadErrorHandling: defaultLoadErrorHandling(),
      livePlaybackSpeed: ports.platform.device.smoothSpeedChanges
        ? defaultLiveSpeedControl()
        : 'off',
      trackSelector: defaultTrackSelector,
      trackSelection: defaultTrackSelection(),
      bandwidthMeter: slidingMedianMeter({ persistence: ports.persistence }),
      loadControl: defaultLoadControl(),
    };
    this.setPolicies(settings);
  }

  /** A policy given as `undefined` goes back to its default. */
  setPolicies(changes: Partial<Policies>): void {
    for (const name of Object.keys(this.defaults) as (keyof Policies)[]) {
      if (name in changes) {
        this.policies = { ...this.policies, [name]: changes[name] ?? this.defaults[name] };
      }
    }
  }
}
