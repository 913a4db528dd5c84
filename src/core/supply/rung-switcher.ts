import type { BufferLimits, Download, SelectionContext, TransferSample } from '../model/adaptation';
import type { RungChangeReason } from '../model/events';
import type { MediaRequest } from '../model/requests';
import type { AudioTrack, Rung } from '../model/tracks';
import type { BitsPerSecond, Seconds } from '../model/units';
import type { Clock } from '../ports/clock';
import type { DecoderStatus } from '../ports/decoder';
import type { Events } from '../ports/events';
import { NO_STATUS } from '../ports/no-status';
import { AudioSwitcher } from './audio-switcher';
import type { FragmentLog } from './fragment-log';
import { distanceToNewestMedia, type ItemState } from './playhead';
import type { SampleLog } from './sample-log';

const USUAL_FRAGMENT: Seconds = 2;
// A viewer who picks a quality wants to see it, though not at the price of a stall.
const KEPT_ON_MANUAL_SWITCH: Seconds = 4;

/** Asks the `TrackSelection` policy at the right moments, and carries out its answers. */
export class RungSwitcher {
  current: Rung | undefined;
  /** The rung that the app has fixed. */
  fixed: Rung | undefined;
  private readonly audio = new AudioSwitcher(() => ({
    video: this.usable()[0]?.bitrate ?? 0,
    speed: this.item.playhead?.speed() ?? 1,
  }));
  private listed: readonly Rung[] = [];
  private audioBeside: AudioTrack | undefined;
  private allowed: readonly Rung[] = [];
  private fragmentDuration = USUAL_FRAGMENT;
  private readonly excludedUntil = new Map<string, Seconds>();

  constructor(
    private readonly item: ItemState,
    private readonly fragments: Pick<FragmentLog, 'ofRungsFrom'>,
    private readonly tools: {
      readonly clock: Clock;
      readonly events: Events;
      readonly samples: SampleLog;
    },
    private readonly onAudioStep: () => void,
  ) {}

  /** False once a decoder that adapts by itself has the item. */
  get canSelect(): boolean {
    const { playhead } = this.item;
    return !playhead || !!playhead.selectRung;
  }

  get audioRung(): Rung | undefined {
    return this.audio.current;
  }

  /** Of the audio beside the rung. Where there is no video, the rung is the audio. */
  get audioBitrate(): BitsPerSecond {
    return (this.audio.current ?? this.audioBeside)?.bitrate ?? 0;
  }

  bufferLimits({ bufferedAhead }: DecoderStatus): BufferLimits {
    const { policy, playhead } = this.item;
    const bitrate = (this.current?.bitrate ?? 0) + this.audioBitrate;
    const speed = playhead?.speed() ?? 1;
    return policy('loadControl').bufferLimits({ bitrate, bufferedAhead, speed });
  }

  /** Tells the app of the rung that a decoder has started on. */
  announce(): void {
    if (!this.canSelect) this.current = this.fixed = undefined;
    if (this.current) this.tools.events.emit('bitrate', { rung: this.current, reason: 'initial' });
  }

  /** Takes note of the rung that a decoder has chosen by itself. */
  followDecoder({ rungId }: DecoderStatus): void {
    const rung = this.canSelect ? undefined : this.rungById(rungId);
    if (rung && rung.id !== this.current?.id)
      this.switchTo(rung, this.current ? 'adaptive' : 'initial');
  }

  /** Sets all the rungs of the selected track, whether they are allowed or not. */
  list(rungs: readonly Rung[]): void {
    this.listed = rungs;
  }

  playBeside(audio: AudioTrack | undefined): void {
    this.audioBeside = audio;
  }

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

  /** Chooses among the rungs of the audio that plays beside video. */
  allowAudio(): void {
    const rungs = (this.canSelect && this.audioBeside?.rungs) || [];
    this.stepAudio(() => this.audio.allow(rungs, this.item.policy('bandwidthMeter').estimate()));
  }

  fix(rung: Rung | undefined): void {
    const wasLoading = rung?.id === this.current?.id;
    this.fixed = rung;
    this.choose('manual', {}, rung && KEPT_ON_MANUAL_SWITCH);
    if (wasLoading) this.showFixed(KEPT_ON_MANUAL_SWITCH);
  }

  /** Loads again what is buffered of other rungs than the fixed one, beyond so far ahead. */
  showFixed(keepBuffered: Seconds): void {
    const { fixed, current } = this;
    const { playhead } = this.item;
    if (!playhead || !fixed || fixed.id !== current?.id) return;
    const buffered = this.fragments.ofRungsFrom(playhead.status().position + keepBuffered);
    if (buffered.some(({ rungId }) => rungId !== fixed.id))
      playhead.selectRung?.(fixed.id, keepBuffered);
  }

  hasAlternativeTo(id: string | undefined): boolean {
    return (
      id !== undefined &&
      this.canSelect &&
      this.allowed.some((rung) => rung.id !== id && !this.isExcluded(rung))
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
      this.onAudioStep();
    const rung = this.rungById(rungId);
    if (!rung || !time) return;
    this.fragmentDuration = time.end - time.start;
    const nominalBytes = (rung.bitrate * this.fragmentDuration) / 8;
    if (sample) this.record({ ...sample, nominalBytes });
    const { playhead } = this.item;
    if (!playhead) return;
    // The decoder has not been given this fragment yet, so its buffer does not count it.
    const bufferedAhead = Math.max(0, time.end - playhead.status().position);
    this.choose('adaptive', { bufferedAhead });
  }

  /** Returns whether the download should be dropped, since a lower rung has taken its place. */
  abandons({ rungId }: MediaRequest, download: Omit<Download, 'total'>, total?: number): boolean {
    const selection = this.item.policy('trackSelection');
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
    this.item.playhead?.selectRung?.(current.id);
    return true;
  }

  private choose(
    reason: RungChangeReason,
    overrides: Partial<SelectionContext> = {},
    keepBuffered?: Seconds,
  ): void {
    const context = this.context(overrides);
    const [lowest] = context.rungs;
    if (!lowest || !this.canSelect) return;
    const answer = this.item.policy('trackSelection').select(context);
    const rung = context.rungs.find(({ id }) => id === answer.id) ?? lowest;
    if (rung.id === this.current?.id) return;
    const isStepUp = context.current !== undefined && rung.bitrate > context.current.bitrate;
    const kept = isStepUp ? this.keptAfterStepUp({ ...context, current: rung }) : undefined;
    this.switchTo(rung, reason, keepBuffered ?? kept);
  }

  private keptAfterStepUp(context: SelectionContext): Seconds | undefined {
    const selection = this.item.policy('trackSelection');
    if (!selection.keepBuffered) return undefined;
    const position = this.item.playhead?.status().position ?? 0;
    const buffered = [];
    for (const { rungId, time } of this.fragments.ofRungsFrom(position)) {
      const rung = this.rungById(rungId);
      if (rung) buffered.push({ rung, startsIn: time.start - position });
    }
    return selection.keepBuffered(context, buffered);
  }

  private switchTo(rung: Rung, reason: RungChangeReason, keepBuffered?: Seconds): void {
    const { playhead } = this.item;
    this.current = rung;
    if (!playhead) return;
    playhead.selectRung?.(rung.id, keepBuffered);
    this.tools.events.emit('bitrate', { rung, reason });
  }

  private context(overrides: Partial<SelectionContext>): SelectionContext {
    const { playhead, live } = this.item;
    const status = playhead?.status() ?? NO_STATUS;
    const rungs = this.usable();
    return {
      rungs,
      current: rungs.find(({ id }) => id === this.current?.id),
      bandwidth: this.item.policy('bandwidthMeter').estimate(),
      samples: this.tools.samples.latest,
      audioBitrate: this.audioBitrate,
      bufferedAhead: status.bufferedAhead,
      maxBuffer: this.bufferLimits(status).ahead,
      fragmentDuration: this.fragmentDuration,
      speed: playhead?.speed() ?? 1,
      distanceToLiveEdge: playhead && live ? distanceToNewestMedia(status) : undefined,
      distanceToEnd: playhead && !live ? playhead.timeline().duration - status.position : undefined,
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
    return this.listed.find((rung) => rung.id === id);
  }

  private record(sample: TransferSample): void {
    this.tools.samples.add(sample);
    this.item.policy('bandwidthMeter').addSample(sample);
  }

  private now(): Seconds {
    return this.tools.clock.now();
  }
}
