import { EventLogger } from '../../core/analytics/event-logger';
import type { Seconds } from '../../core/model/units';
import type { Player } from '../../core/player/player';
import type { Device } from '../../core/ports/platform';
import type { StringName } from '../config/strings';
import type { Context } from './context';
import type { DiagnosticsModel } from './models';
import { Timer } from './timer';
import { bitrateName, joined } from './wording';

const REFRESH: Seconds = 1;
const EVENTS_KEPT = 200;
export const EVENTS_SHOWN = 6;

/** What a support desk asks for. It names the model, since sets of one year differ in their faults. */
export class Diagnostics {
  /** Oldest first. */
  readonly log: string[] = [];
  private readonly timer: Timer;
  private player: Player | undefined;
  private model: DiagnosticsModel | undefined;

  constructor(
    private readonly context: Context,
    private readonly device: Device,
  ) {
    this.timer = new Timer(context);
  }

  /** Events are kept from the start, since the overlay is opened after something has gone wrong. */
  follow(player: Player): void {
    this.player = player;
    new EventLogger(player, {
      clock: this.context.clock,
      format: 'short',
      events: [
        'state',
        'bitrate',
        'error',
        'warning',
        'recovery',
        'loadFailed',
        'behindLiveWindow',
        'drm',
      ],
      print: (line) => {
        if (this.log.push(line) > EVENTS_KEPT) this.log.shift();
      },
    });
  }

  toggle(): void {
    if (!this.model) return this.refresh();
    this.timer.stop();
    this.model = undefined;
  }

  view(): DiagnosticsModel | undefined {
    return this.model;
  }

  private refresh(): void {
    const { device, player } = this;
    const figures = player?.diagnostics();
    const rung = player?.tracks.selected.rung;
    const size = rung?.height ? `${rung.width}×${rung.height}` : undefined;
    const values: [StringName, string | undefined][] = [
      ['diagnostics.device', joined(device.platform, device.version, device.model)],
      ['diagnostics.state', joined(player?.state, player?.reason, player?.timeline?.format)],
      ['diagnostics.rung', rung && joined(size, bitrateName(rung.bitrate), rung.codec)],
      ['diagnostics.buffer', figures && `${figures.bufferedAhead.toFixed(1)} s`],
      ['diagnostics.bandwidth', figures && bitrateName(figures.bandwidth)],
      [
        'diagnostics.droppedFrames',
        figures && `${figures.droppedFrames} / ${figures.decodedFrames}`,
      ],
      ['diagnostics.keySystem', figures?.keySystem],
    ];
    this.model = {
      facts: values.map(([name, value]) => ({
        name: this.context.strings.get(name),
        value: value || '–',
      })),
      events: this.log.slice(-EVENTS_SHOWN),
    };
    this.timer.start(REFRESH, () => this.refresh());
  }
}
