import { Emitter } from '../core/utilities/emitter';
import type { SubtitleStyle } from '../core/model/cues';
import type { Cancel } from '../core/model/units';
import type { Device, Platform, PlatformEvents } from '../core/ports/platform';
import type { RemoteKey } from '../core/ports/keys';

export interface FakePlatformOptions {
  readonly device?: Partial<Device>;
  readonly confirmsExit?: boolean;
  readonly launchId?: string;
  readonly captions?: boolean;
  readonly online?: boolean;
}

/** A TV that does what a test tells it to, and remembers what the app asked of it. */
export class FakePlatform implements Platform {
  readonly device: Device;
  readonly confirmsExit: boolean;
  awake = false;
  exited = false;
  readonly announced: string[] = [];

  private readonly events = new Emitter<PlatformEvents>();
  private readonly subscriptions = new Set<Cancel>();
  private online: boolean;
  private captions: boolean;
  private style: SubtitleStyle = {};

  constructor(private readonly options: FakePlatformOptions = {}) {
    this.device = { platform: 'browser', smoothSpeedChanges: true, ...options.device };
    this.confirmsExit = options.confirmsExit ?? false;
    this.online = options.online ?? true;
    this.captions = options.captions ?? false;
  }

  get listenerCount(): number {
    return this.subscriptions.size;
  }

  press(key: RemoteKey, { repeat = false } = {}): void {
    this.events.emit('key', { key, repeat });
  }

  suspend(): void {
    this.events.emit('suspend', undefined);
  }

  resume(): void {
    this.events.emit('resume', undefined);
  }

  setOnline(online: boolean): void {
    this.online = online;
    this.events.emit('network', { online });
  }

  deepLink(id: string): void {
    this.events.emit('deepLink', { id });
  }

  setCaptions(enabled: boolean): void {
    this.captions = enabled;
    this.events.emit('captions', { enabled });
  }

  setCaptionStyle(style: SubtitleStyle): void {
    this.style = style;
    this.events.emit('captionStyle', style);
  }

  setPointer(visible: boolean): void {
    this.events.emit('pointer', { visible });
  }

  launchId(): string | undefined {
    return this.options.launchId;
  }

  isOnline(): boolean {
    return this.online;
  }

  captionsEnabled(): boolean {
    return this.captions;
  }

  captionStyle(): SubtitleStyle {
    return this.style;
  }

  keepAwake(awake: boolean): void {
    this.awake = awake;
  }

  announce(text: string): void {
    this.announced.push(text);
  }

  exit(): void {
    this.exited = true;
  }

  on<Name extends keyof PlatformEvents>(
    name: Name,
    listener: (event: PlatformEvents[Name]) => void,
  ): Cancel {
    const cancel = this.events.on(name, listener);
    this.subscriptions.add(cancel);
    return () => {
      this.subscriptions.delete(cancel);
      cancel();
    };
  }
}
