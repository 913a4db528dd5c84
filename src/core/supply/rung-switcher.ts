import type { Download, SelectionContext, TransferSample } from '../model/adaptation';
import type { RungChangeReason } from '../model/events';
import type { MediaRequest } from '../model/requests';
import type { Rung } from '../model/tracks';
import type { Seconds } from '../model/units';
import { NO_STATUS } from '../ports/no-status';
import { AudioSwitcher } from './audio-switcher';
import { distanceToNewestMedia } from './playhead';
import type { ItemSource } from './supply';

const SAMPLES_KEPT = 20;
const USUAL_FRAGMENT: Seconds = 2;
// A viewer who picks a quality wants to see it, though not at the price of a stall.
const KEPT_ON_MANUAL_SWITCH: Seconds = 4;

/** Asks the `TrackSelection` policy at the right moments, and carries out its answers. */
export class RungSwitcher {
  current: Rung | undefined;
  /** The rung that the app has fixed. */
  fixed: Rung | undefined;
  readonly audio = new AudioSwitcher(() => ({
    video: this.usable()[0]?.bitrate ?? 0,
    speed: this.source.playhead?.speed ?? 1,
  }));
  private allowed: readonly Rung[] = [];
  private fragmentDuration = USUAL_FRAGMENT;
  private readonly excludedUntil = new Map<string, Seconds>();

  constructor(private readonly source: ItemSource) {}

  /** Sets the rungs to choose among. `afresh` is for a decoder that has no rung yet. */
  allow(rungs: readonly Rung[], afresh: boolean): void {
    this.allowed = rungs;
    if (afresh) this.current = undefined;
    if (!this.isUsable(this.current)) this.choose(this.current ? 'manual' : 'initial');
  }

  /** As `allow`, for the rungs of another track, which is to be seen or heard at once. */
  changeTrack(rungs: readonly Rung[], keepBuffered?: Seconds): void {
    this.allowed = rungs;
    this.fixed = undefined;
    this.choose('manual', { bufferedAhead: 0 }, keepBuffered);
  }

  /** Sets the rungs of the audio that plays beside video. */
  allowAudio(rungs: readonly Rung[]): void {
    this.stepAudio(() => this.audio.allow(rungs, this.source.policy('bandwidthMeter').estimate()));
  }

  fix(rung: Rung | undefined): void {
    const wasLoading = rung?.id === this.current?.id;
    this.fixed = rung;
    this.choose('manual', {}, rung && KEPT_ON_MANUAL_SWITCH);
    if (wasLoading) this.showFixed(KEPT_ON_MANUAL_SWITCH);
  }

  /** Loads again what is buffered of other rungs than the fixed one, beyond so far ahead. */
  showFixed(keepBuffered: Seconds): void {
    const { fixed, current, source } = this;
    const decoder = source.playhead?.decoder;
    if (!decoder || !fixed || fixed.id !== current?.id) return;
    const buffered = source.fragments.ofRungsFrom(decoder.status().position + keepBuffered);
    if (buffered.some(({ rungId }) => rungId !== fixed.id))
      decoder.selectRung(fixed.id, keepBuffered);
  }

  hasAlternativeTo(id: string | undefined): boolean {
    return (
      id !== undefined && this.allowed.some((rung) => rung.id !== id && !this.isExcluded(rung))
    );
  }

  /** Returns whether another rung has taken its place. The last one is never excluded. */
  exclude(id: string | undefined, duration: Seconds, keepBuffered?: Seconds): boolean {
    if (id === undefined || !this.hasAlternativeTo(id)) return false;
    this.excludedUntil.set(id, this.now() + duration);
    if (!this.isUsable(this.current)) this.choose('excluded', {}, keepBuffered);
    return true;
  }

  /** For when the failures turn out not to have been the rungs' fault. */
  pardon(): void {
    this.excludedUntil.clear();
  }

  /** The next fragment will be waited for, so it should be one that comes quickly. */
  beforeUnbufferedSeek(): void {
    this.choose('adaptive', { current: undefined, bufferedAhead: 0 });
  }

  delivered({ rungId, time }: MediaRequest, sample: TransferSample | undefined): void {
    if (sample && this.stepAudio(() => this.audio.delivered(sample, this.now())))
      this.source.tracks.announce();
    const rung = this.rungById(rungId);
    if (!rung || !time) return;
    this.fragmentDuration = time.end - time.start;
    const nominalBytes = (rung.bitrate * this.fragmentDuration) / 8;
    if (sample) this.record({ ...sample, nominalBytes });
    const { playhead } = this.source;
    if (!playhead) return;
    // The decoder has not been given this fragment yet, so its buffer does not count it.
    const bufferedAhead = Math.max(0, time.end - playhead.decoder.status().position);
    this.choose('adaptive', { bufferedAhead });
  }

  /** Returns whether the download should be dropped, since a lower rung has taken its place. */
  abandons({ rungId }: MediaRequest, download: Omit<Download, 'total'>, total?: number): boolean {
    const selection = this.source.policy('trackSelection');
    const { current } = this;
    if (!selection.abandon || !current || current.id !== rungId || this.fixed) return false;
    const expected = total ?? (current.bitrate * this.fragmentDuration) / 8;
    const lower = selection.abandon(this.context({}), { ...download, total: expected });
    if (!lower || lower.id === rungId || !this.isUsable(lower)) return false;
    this.record({ bytes: download.loaded, elapsed: download.elapsed, latency: download.latency });
    this.switchTo(lower, 'abandoned');
    return true;
  }

  /** Returns whether the work has changed the audio's rung. */
  private stepAudio(work: () => void): boolean {
    const before = this.audio.current;
    work();
    const { current } = this.audio;
    if (!current || current.id === before?.id) return false;
    this.source.playhead?.decoder.selectRung(current.id);
    return true;
  }

  private choose(
    reason: RungChangeReason,
    overrides: Partial<SelectionContext> = {},
    keepBuffered?: Seconds,
  ): void {
    const context = this.context(overrides);
    const [lowest] = context.rungs;
    if (!lowest) return;
    const answer = this.source.policy('trackSelection').select(context);
    const rung = context.rungs.find(({ id }) => id === answer.id) ?? lowest;
    if (rung.id === this.current?.id) return;
    const isStepUp = context.current !== undefined && rung.bitrate > context.current.bitrate;
    const kept = isStepUp ? this.keptAfterStepUp({ ...context, current: rung }) : undefined;
    this.switchTo(rung, reason, keepBuffered ?? kept);
  }

  private keptAfterStepUp(context: SelectionContext): Seconds | undefined {
    const selection = this.source.policy('trackSelection');
    if (!selection.keepBuffered) return undefined;
    const position = this.source.playhead?.decoder.status().position ?? 0;
    const buffered = [];
    for (const { rungId, time } of this.source.fragments.ofRungsFrom(position)) {
      const rung = this.rungById(rungId);
      if (rung) buffered.push({ rung, startsIn: time.start - position });
    }
    return selection.keepBuffered(context, buffered);
  }

  private switchTo(rung: Rung, reason: RungChangeReason, keepBuffered?: Seconds): void {
    const { playhead, services } = this.source;
    this.current = rung;
    if (!playhead) return;
    playhead.decoder.selectRung(rung.id, keepBuffered);
    services.events.emit('bitrate', { rung, reason });
  }

  private context(overrides: Partial<SelectionContext>): SelectionContext {
    const { playhead, services, live, tracks } = this.source;
    const status = playhead?.decoder.status() ?? NO_STATUS;
    const rungs = this.usable();
    return {
      rungs,
      current: rungs.find(({ id }) => id === this.current?.id),
      bandwidth: this.source.policy('bandwidthMeter').estimate(),
      samples: services.samples,
      audioBitrate: tracks.audioBitrate,
      bufferedAhead: status.bufferedAhead,
      maxBuffer: this.source.bufferLimits(status).ahead,
      fragmentDuration: this.fragmentDuration,
      speed: playhead?.speed ?? 1,
      distanceToLiveEdge: playhead && live ? distanceToNewestMedia(status) : undefined,
      distanceToEnd: playhead && !live ? playhead.timeline.duration - status.position : undefined,
      ...overrides,
    };
  }

  private usable(): readonly Rung[] {
    const fixed = this.rungById(this.fixed?.id);
    if (fixed && !this.isExcluded(fixed)) return [fixed];
    const usable = this.allowed.filter((rung) => !this.isExcluded(rung));
    return usable.length > 0 ? usable : this.allowed;
  }

  private isUsable(rung: Rung | undefined): boolean {
    return this.usable().some(({ id }) => id === rung?.id);
  }

  private isExcluded({ id }: Rung): boolean {
    return (this.excludedUntil.get(id) ?? -Infinity) > this.now();
  }

  private rungById(id: string | undefined): Rung | undefined {
    return this.source.tracks.available.rungs.find((rung) => rung.id === id);
  }

  private record(sample: TransferSample): void {
    const { services } = this.source;
    services.samples = services.samples.concat(sample).slice(-SAMPLES_KEPT);
    this.source.policy('bandwidthMeter').addSample(sample);
  }

  private now(): Seconds {
    return this.source.services.ports.clock.now();
  }
}
