import { PlayerError } from '../../core/model/errors';
import type { Cancel, Seconds } from '../../core/model/units';
import type { BaseStatus, DecoderListener, DecoderSource } from '../../core/ports/decoder';
import { hasEarlyAvplay } from '../../core/ports/quirks';
import type { Webapis } from './api';
import { Connection, type ConnectionOwner } from './connection';
import type { Fault } from './faults';
import type { Host } from './host';
import type { Plan } from './items';
import { Playhead } from './playhead';
import { Reconnection } from './reconnection';
import { Text } from './text';
import { Tracks } from './tracks';

const TICK: Seconds = 0.25;
/** Past the place where the stream was lost, to show that the trouble is over. */
const PROOF_OF_HEALTH: Seconds = 1;

/**
 * One load. Commands only note what is wanted, and AVPlay is brought into line whenever it may be
 * called. So they hold through a seek, and through an outage in which it is opened anew.
 */
export class Session implements ConnectionOwner {
  private listener: DecoderListener | undefined;
  private connection: Connection | undefined;
  private readonly playhead: Playhead;
  private readonly tracks: Tracks;
  private readonly subtitles: Text;
  private readonly reconnection: Reconnection;
  private wantsPlay = false;
  private isEnded = false;
  private isOffline = false;
  private isStreamStale = false;
  private lostAt: Seconds = 0;
  private refused: string | undefined;
  private told: { shape?: string; size?: string; status?: string } = {};
  private cancelTick: Cancel | undefined;

  constructor(
    private readonly host: Host,
    private readonly webapis: Webapis,
    private readonly plan: Plan,
    private readonly source: DecoderSource,
    listener: DecoderListener,
  ) {
    const fixedInDash = hasEarlyAvplay(host.platform.device)
      ? (['TEXT', 'AUDIO'] as const)
      : (['TEXT'] as const);
    this.listener = listener;
    this.playhead = new Playhead(host.clock, source.startPosition);
    this.tracks = new Tracks(source.item, plan.format === 'dash' ? fixedInDash : []);
    this.subtitles = new Text(host, source, listener);
    this.reconnection = new Reconnection(host, source, plan);
    this.connect();
    this.tickLater();
  }

  status(): BaseStatus {
    const { connection, playhead, isEnded: ended } = this;
    const { position, window, target, isLost } = playhead;
    const seeking = !ended && !isLost && (target !== undefined || !!connection?.isSeeking);
    const isFed = !!connection?.isFree && !connection.stall.isStarved;
    return {
      ...{ position, window, seeking, ended },
      ready: isFed && !seeking && !isLost,
      inOutage: this.reconnection.inOutage || this.isOffline,
      keySystem: this.plan.keySystem,
      rungId: this.tracks.rungId,
    };
  }

  run(playing: boolean): void {
    this.read();
    this.wantsPlay = playing;
    this.drive();
  }

  seekTo(position: Seconds): void {
    const { playhead, isEnded: wasEnded } = this;
    playhead.seekTo((this.lostAt = position));
    this.subtitles.clear();
    this.isEnded = false;
    this.told.status = undefined;
    if (playhead.isAtEnd) this.end();
    else if (wasEnded) this.connect();
    else this.drive();
  }

  selectAudio(id: string): void {
    this.tracks.want({ audio: id });
    this.drive();
  }

  selectText(id: string | undefined): void {
    this.tracks.want({ text: id });
    this.subtitles.select(id);
    this.drive();
  }

  stop(): void {
    this.listener = undefined;
    this.cancelTick?.();
    this.subtitles.stop();
    this.reconnection.stop();
    this.disconnect();
  }

  prepared({ api }: Connection): void {
    const { playhead, tracks, told } = this;
    const { format, keySystem } = this.plan;
    playhead.opened(api);
    tracks.opened(api);
    this.reconnection.opened();
    if (playhead.isAtEnd) this.end();
    const timeline = playhead.timeline(format);
    const before = told.shape;
    told.shape = String(timeline.duration);
    if (!before) {
      this.listener?.prepared({ timeline, tracks: tracks.available });
      if (keySystem) this.listener?.drmChanged({ type: 'session-opened', keySystem });
    } else if (told.shape !== before) {
      this.listener?.timelineChanged(timeline);
    }
    this.changed();
  }

  changed(): void {
    const { tracks, told } = this;
    const wasListed = tracks.isListed;
    if (!told.shape) return;
    this.read();
    this.drive();
    this.withAvplay(({ api, hasPlayed }) => {
      if (hasPlayed && !wasListed) tracks.list(api);
      else if (this.isStreamStale) tracks.readPlaying(api);
      this.isStreamStale = false;
    });
    if (tracks.isListed && !wasListed) this.listener?.tracksChanged(tracks.available);
    this.report();
  }

  streamChanged(): void {
    this.isStreamStale = true;
  }

  completed(): void {
    const { playhead } = this;
    if (!playhead.live) playhead.position = playhead.window.end;
    this.end();
    this.changed();
  }

  text(markup: string, duration: Seconds): void {
    this.changed();
    if (this.listener && this.tracks.showsOwnText) this.subtitles.show(markup, duration);
  }

  faulted(fault: Fault): void {
    const { playhead, listener } = this;
    this.disconnect();
    this.lostAt = playhead.position;
    const error = this.reconnection.treat(fault, playhead.live, () => this.connect());
    if (!error) return this.changed();
    this.stop();
    listener?.failed(error);
  }

  private connect(): void {
    const { host, webapis, reconnection, source, plan } = this;
    this.connection = new Connection(host, webapis, reconnection.url, source, plan.keySystem, this);
  }

  private disconnect(): void {
    this.connection?.close();
    this.connection = undefined;
  }

  /** AVPlay must be stopped at the end, so a seek from there opens it again. */
  private end(): void {
    this.isEnded = true;
    this.reconnection.stop();
    this.disconnect();
  }

  private tickLater(): void {
    this.cancelTick = this.host.clock.after(TICK, () => {
      this.tickLater();
      this.connection?.watch();
      // AVPlay tries for a long time before it admits to an outage.
      const isWaiting = !this.isEnded && !this.playhead.isLost && !this.status().ready;
      this.isOffline = isWaiting && !this.host.platform.isOnline();
      this.changed();
    });
  }

  private withAvplay(work: (connection: Connection) => void): void {
    const { connection } = this;
    if (connection?.isFree) connection.whenFree(() => work(connection));
  }

  private read(): void {
    const { playhead } = this;
    this.withAvplay(({ api, isPlaying, stall }) => {
      if (playhead.read(api, isPlaying)) stall.moved();
      const isPast = playhead.position > this.lostAt + PROOF_OF_HEALTH;
      if (isPast || (!this.wantsPlay && this.status().ready)) this.reconnection.recovered();
    });
  }

  private drive(): void {
    const { playhead, tracks } = this;
    this.withAvplay((connection) => {
      const { api } = connection;
      if (playhead.isLost) return;
      if (!this.wantsPlay) connection.run(false);
      const target = playhead.takeTarget(api);
      if (target !== undefined) return connection.seek(target);
      connection.run(this.wantsPlay);
      if (!connection.hasPlayed) return;
      const takesAudio = connection.isPlaying && !connection.stall.isStarved;
      this.refused = tracks.apply(api, takesAudio) ?? this.refused;
    });
  }

  private report(): void {
    const { told, refused } = this;
    const { videoSize } = this.tracks;
    const size = JSON.stringify(videoSize);
    if (videoSize && size !== told.size) {
      told.size = size;
      this.listener?.videoSizeChanged(videoSize);
    }
    this.refused = undefined;
    if (refused) {
      const code = refused === 'TEXT' ? 'SUBTITLES_FAILED' : 'DECODING_FAILED';
      const message = `AVPlay would not change the ${refused.toLowerCase()} track.`;
      this.listener?.warned(new PlayerError(code, message));
    }
    const { position, ready, seeking, ended, inOutage } = this.status();
    this.subtitles.follow(position, ready, ready && this.wantsPlay);
    const status = [ready, seeking, ended, inOutage].join();
    if (status !== told.status) {
      told.status = status;
      this.listener?.statusChanged();
    }
  }
}
