import { randomInt } from 'node:crypto';
import type { ResumePoint } from 'smp-tv/screens';
import type { Entry } from './titles';

const PIN = '1234';
const UNLOCKED_FOR_MS = 60_000;
const CODE_LIFE_MS = 600_000;
/** With no vowels a code spells nothing, and none of these looks like a digit. */
const CODE_LETTERS = 'BCDFGHJKLMNPQRSTVWXZ';

/** What is known of the viewer at one TV. It lasts until the back end stops. */
export class Viewer {
  account: string | undefined;
  private pairing: { readonly code: string; readonly expires: number } | undefined;
  private unlockedUntil = 0;
  private readonly begun = new Set<string>();
  private readonly guestPoints: ResumePoint[] = [];

  constructor(
    private readonly now: () => number,
    private readonly pointsByAccount: Map<string, ResumePoint[]>,
  ) {}

  /** The latest first. Those of an account are shared by all its TVs. */
  get points(): ResumePoint[] {
    return this.pointsByAccount.get(this.account ?? '') ?? this.guestPoints;
  }

  get code(): string | undefined {
    return this.pairing && this.pairing.expires > this.now() ? this.pairing.code : undefined;
  }

  save(point: ResumePoint): void {
    const { points } = this;
    points.splice(0, points.length, point, ...points.filter(({ id }) => id !== point.id));
  }

  startPairing(): { code: string; expiresIn: number } {
    const half = (): string =>
      Array.from({ length: 4 }, () => CODE_LETTERS[randomInt(CODE_LETTERS.length)]).join('');
    this.pairing = { code: `${half()}-${half()}`, expires: this.now() + CODE_LIFE_MS };
    return { code: this.pairing.code, expiresIn: CODE_LIFE_MS / 1000 };
  }

  /** What they watched as a guest goes with them. */
  signIn(account: string): void {
    this.pairing = undefined;
    this.account = account;
    if (!this.pointsByAccount.has(account)) this.pointsByAccount.set(account, []);
    for (const point of this.guestPoints.splice(0).reverse()) this.save(point);
  }

  unlock(pin: unknown): boolean {
    if (pin === PIN) this.unlockedUntil = this.now() + UNLOCKED_FOR_MS;
    return pin === PIN;
  }

  /** What stands between them and a title. A new token for one under way needs no second PIN. */
  lacks({ id, needs }: Pick<Entry, 'id' | 'needs'>, isRenewal: boolean): Entry['needs'] {
    const isUnlocked = this.unlockedUntil > this.now() || (isRenewal && this.begun.has(id));
    const has = { 'sign-in': !!this.account, pin: isUnlocked, region: false };
    if (needs && !has[needs]) return needs;
    this.begun.add(id);
    return undefined;
  }
}

export class Viewers {
  private readonly byDevice = new Map<string, Viewer>();
  private readonly pointsByAccount = new Map<string, ResumePoint[]>();

  constructor(private readonly now: () => number) {}

  at(device: string): Viewer {
    const viewer = this.byDevice.get(device) ?? new Viewer(this.now, this.pointsByAccount);
    this.byDevice.set(device, viewer);
    return viewer;
  }

  /** Whose TV shows this code, however it was typed. */
  showing(typed: string): Viewer | undefined {
    const code = typed.toUpperCase().replace(/[\s-]/g, '');
    return [...this.byDevice.values()].find((viewer) => viewer.code?.replace('-', '') === code);
  }
}
