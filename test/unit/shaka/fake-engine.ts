import type { MediaFormat } from '../../../src/core/model/media-item';
import type { TimeRange } from '../../../src/core/model/units';
import type { Clock } from '../../../src/core/ports/clock';
import type * as engine from '../../../src/decoders/shaka/engine/engine';
import type { ElementState } from '../../../src/media/element/element';
import type { XmlNode } from '../../../src/media/manifest/mpd';
import type { EngineTransfer } from '../../../src/media/transport/engine-transfer';
import { aPresentation, FRAGMENT, type PresentationOptions } from './fake-presentation';

export interface EngineOptions extends PresentationOptions {
  mpd?: XmlNode;
  undecodable?: RegExp;
  refusesToPlay?: boolean;
  gapPadding?: number;
  /** How much later each fragment really starts than the manifest says. */
  drift?: number;
  /** Seeks land on the last multiple of this, as on Tizen. */
  keyFrameEvery?: number;
}

/** One of Shaka's streaming loops, with its source buffer. */
interface Lane {
  stream?: engine.Stream;
  initialised?: engine.Stream;
  held?: TimeRange;
  transfer?: EngineTransfer;
  busy?: boolean;
}

const TICK = 0.05;

export const shakaError = (code: number, ...data: unknown[]) => ({ severity: 2, code, data });

/** Shaka and its element, as far as the adapter can tell. The contract keeps it honest. */
export class FakeEngine implements engine.Engine {
  presentation?: engine.Presentation;
  format?: MediaFormat;
  readonly element = this;
  speed = 1;
  pollInterval?: number;
  playing = false;
  destroyed = false;
  keySessions = 0;
  /** How far the element's seekable range lags behind the live edge. */
  seekableLag = 0;
  readonly refreshedAt: number[] = [];
  readonly moves: number[] = [];
  readonly lanes = { video: {} as Lane, audio: {} as Lane, text: {} as Lane };
  private lookBack = 0;
  private ahead = 10;
  private position = 0;
  private seeking = false;
  private hasMetadata = false;
  private start = 0;

  constructor(
    private readonly clock: Clock,
    readonly host: engine.EngineHost,
    private readonly options: EngineOptions,
  ) {}

  async attach() {}

  async preload(url: string, format: MediaFormat) {
    await this.request({ kind: 'manifest', url }).response.catch((error) => {
      throw shakaError(1002, error);
    });
    if (this.options.mpd) this.host.inspectMpd(this.options.mpd);
    const presentation = aPresentation(this.clock, this.options);
    const dropUndecodable = async () => {
      presentation.variants = presentation.variants.filter(
        ({ video, audio }) => !this.options.undecodable?.test(`${video?.codecs} ${audio?.codecs}`),
      );
    };
    const refresh = () => this.refreshedAt.push(this.clock.now());
    await this.host.prepare(presentation, { dropUndecodable, refresh });
    Object.assign(this, { presentation, format });
  }

  async load(url: string, format: MediaFormat) {
    this.format = format;
    if (format === 'progressive') return void (this.hasMetadata = true);
    if (!this.presentation) await this.preload(url, format);
    this.start = this.host.startPosition()!;
    this.switchTo(this.host.chooseVariant()!);
    this.clock.after(0, () => this.tick());
  }

  configure({ ahead }: { ahead: number }, pollInterval: number) {
    Object.assign(this, { ahead, pollInterval });
  }

  switchTo(variant: engine.Variant, keepBuffered = Infinity) {
    const types = ['video', 'audio'] as const;
    const changing = types.filter(
      (type) => this.lanes[type].stream !== (variant[type] ?? undefined),
    );
    for (const type of changing.length ? changing : types) {
      const lane = this.lanes[type];
      lane.stream = variant[type] ?? undefined;
      if (lane.held)
        lane.held = { ...lane.held, end: Math.min(lane.held.end, this.position + keepBuffered) };
    }
  }

  resetBetweenPeriods = () => false;

  showText(stream: engine.Stream | undefined) {
    this.clear(this.lanes.text);
    this.lanes.text.stream = this.lanes.text.initialised = stream;
  }

  async play() {
    if (this.options.refusesToPlay) throw Object.assign(new Error(), { name: 'NotAllowedError' });
    this.playing = true;
    this.emit('play');
  }

  pause() {
    this.playing = false;
    this.emit('pause');
  }

  emit(name: string) {
    this.clock.after(0, () => this.host.notify({ type: 'element', name }));
  }

  moveTo(position: number) {
    this.moves.push(position);
    this.position = position;
    this.seeking = true;
    this.clock.after(0, () => {
      this.host.notify({ type: 'element', name: 'seeking' });
      for (const lane of Object.values(this.lanes)) {
        if (!lane.held || position < lane.held.start || position >= lane.held.end) this.clear(lane);
      }
    });
  }

  setLookBack(duration: number) {
    this.lookBack = duration;
  }

  setSpeed(speed: number) {
    this.speed = speed;
  }

  read(): ElementState {
    const { position, seeking, hasMetadata } = this;
    const timeline = this.presentation?.presentationTimeline;
    const duration = timeline?.isDynamic() ? Infinity : 30;
    return {
      ...{ position, seeking, duration, buffered: this.buffered(), ended: position >= duration },
      readyState: hasMetadata ? (this.playableTo() > position && !seeking ? 4 : 1) : 0,
      seekable: [{ start: 0, end: (timeline?.getSeekRangeEnd() ?? duration) - this.seekableLag }],
      ...{ paused: !this.playing, speed: this.speed },
      ...{ width: 0, height: 0, decodedFrames: 0, droppedFrames: 0 },
    };
  }

  keySystem = () => this.lanes.video.stream?.drmInfos[0]?.keySystem ?? '';
  keyStatuses = () => ({});
  keySessionCount = () => this.keySessions;
  gapPadding = () => this.options.gapPadding ?? 0;

  destroy() {
    this.destroyed = true;
  }

  request(request: Partial<engine.EngineRequest>) {
    return this.host.request({ kind: 'other', url: '', method: 'GET', headers: {}, ...request });
  }

  private buffered(): TimeRange[] {
    const lanes = [this.lanes.video, this.lanes.audio].filter(({ stream }) => stream);
    if (!lanes.length || lanes.some(({ held }) => !held)) return [];
    const start = Math.max(...lanes.map(({ held }) => held!.start));
    const end = Math.min(...lanes.map(({ held }) => held!.end));
    const { gapAt = Infinity } = this.options;
    return [
      { start, end: Math.min(end, gapAt) },
      { start: Math.max(start, gapAt + FRAGMENT), end },
    ].filter((range) => range.end > range.start);
  }

  private playableTo() {
    return (
      this.buffered().find(({ start, end }) => start <= this.position && this.position < end)
        ?.end ?? this.position
    );
  }

  private clear(lane: Lane) {
    lane.transfer?.cancel();
    Object.assign(lane, { held: undefined, transfer: undefined, busy: false });
  }

  private tick() {
    if (this.destroyed) return;
    this.clock.after(TICK, () => this.tick());
    if (this.seeking && this.playableTo() > this.position) {
      const { keyFrameEvery } = this.options;
      this.seeking = false;
      if (keyFrameEvery) this.position -= this.position % keyFrameEvery;
    }
    if (this.playing && !this.seeking)
      this.position = Math.min(this.position + TICK * this.speed, this.playableTo());
    const windowStart = this.presentation!.presentationTimeline.getSeekRangeStart();
    if (this.playing && this.position < windowStart) this.moveTo(windowStart + 5);
    for (const lane of Object.values(this.lanes))
      if (lane.stream && !lane.busy) void this.fill(lane);
    this.host.notify({ type: 'element' });
  }

  private async fill(lane: Lane) {
    const position = this.hasMetadata ? this.position : this.start;
    const from = Math.max(0, position - this.lookBack);
    const needs = (other: Lane) => (other.stream ? (other.held?.end ?? from) : Infinity);
    const stream = lane.stream!;
    const behindmost = Math.min(...Object.values(this.lanes).map(needs));
    if (needs(lane) >= Math.min(position + this.ahead, behindmost + FRAGMENT)) return;
    if (!stream.segmentIndex) return stream.createSegmentIndex();
    const index = stream.segmentIndex.find(
      needs(lane) - (lane.held ? (this.options.drift ?? 0) : 0),
    );
    if (index === null) return;
    const reference = stream.segmentIndex.get(index);

    lane.busy = true;
    if (lane.initialised !== stream) {
      const url = `https://cdn.test/${stream.type}-${stream.id}/init.mp4`;
      if (!(await this.fetch(lane, { kind: 'init', url, stream }))) return;
      lane.initialised = stream;
      if (!this.hasMetadata) this.moveToStart();
    }
    // As Shaka does, this names the stream that is selected by now.
    const request = { url: reference.getUris()[0], stream: lane.stream, reference };
    if (!(await this.fetch(lane, { kind: 'fragment', ...request }))) return;
    const { drift = 0 } = this.options;
    lane.held = {
      start: lane.held?.start ?? (reference.getStartTime() && reference.getStartTime() + drift),
      end: reference.getEndTime() + drift,
    };
    lane.busy = false;
    this.host.notify({
      type: 'appended',
      trackType: stream.type,
      start: reference.getStartTime(),
      end: reference.getEndTime(),
    });
  }

  /** Chromium first puts the position at the start of the seekable range. */
  private moveToStart() {
    this.hasMetadata = true;
    this.position = this.presentation!.presentationTimeline.getSeekRangeStart();
    this.host.notify({ type: 'element' });
    if (this.start) this.moveTo(this.start);
    this.host.notify({ type: 'placed' });
  }

  private async fetch(lane: Lane, request: Partial<engine.EngineRequest>) {
    const transfer = (lane.transfer = this.request(request));
    try {
      const response = await transfer.response;
      if (lane.transfer !== transfer) return false;
      return (lane.busy = response !== undefined);
    } catch (error) {
      this.host.notify({ type: 'error', error: shakaError(1002, error) });
      return false;
    }
  }
}
