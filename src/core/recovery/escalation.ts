import type { PlayerError } from '../model/errors';
import type { DiscontinuityReason, RecoveryAction } from '../model/events';
import type { Timeline } from '../model/timeline';
import type { Seconds, TimeRange } from '../model/units';
import type { Network } from '../network/network';
import type { DecoderStatus } from '../ports/decoder';
import type { Events } from '../ports/events';
import type { BadFragment, BadFragments } from '../supply/bad-fragments';
import type { FragmentLog } from '../supply/fragment-log';
import type { RungSwitcher } from '../supply/rung-switcher';

/** What the state machine must do next. A reload waits for `delay` first. */
export type Remedy =
  { readonly next: 'buffer' | 'end' } | { readonly next: 'reload'; readonly delay: Seconds };

/** The decoder, as the remedies handle it. */
interface Patient {
  readonly status: DecoderStatus;
  readonly timeline: Timeline | undefined;
  readonly live: boolean;
  run(running: boolean): void;
  jumpTo(position: Seconds, reason?: DiscontinuityReason): void;
  fragmentAt(position: Seconds): TimeRange | undefined;
  close(forGood?: boolean): void;
}

interface Means {
  readonly rungs: Pick<RungSwitcher, 'current' | 'exclude'>;
  readonly fragments: Pick<FragmentLog, 'last' | 'ofRungsFrom'>;
  readonly badFragments: Pick<BadFragments, 'add' | 'blocking' | 'forget'>;
  readonly network: Pick<Network, 'clearCache'>;
  readonly slot: { readonly speed: number; setSpeed(speed: number): void };
  readonly events: Events;
}

interface Trouble {
  readonly cause: PlayerError;
  /** Whether the decoder still takes commands. */
  readonly alive: boolean;
  /** The media that is most likely to blame. */
  readonly time: TimeRange;
  readonly rungId: string | undefined;
}

/** Returns nothing if it cannot help with this trouble. */
type Step = (patient: Patient, trouble: Trouble, means: Means) => Remedy | undefined;

const NUDGE: Seconds = 0.1;
const RUNG_EXCLUSION: Seconds = 60;
// Decoders run a little ahead of the picture.
const DECODER_LEAD: Seconds = 0.5;
const PROOF_OF_HEALTH: Seconds = 2;
const LONGEST_GOP: Seconds = 10;
const MAX_SKIPS_IN_A_ROW = 5;

const nudge: Step = (patient, { alive }) => {
  if (!alive) return undefined;
  // Some sets answer to a pause and a play, and others only to a seek.
  patient.run(false);
  patient.jumpTo(patient.status.position + NUDGE);
  return { next: 'buffer' };
};

/** LG supports no other, and Samsung sets have stuck at one: shaka-project/shaka-player#7451. */
const normalSpeed: Step = (patient, trouble, means) => {
  if (!trouble.alive || means.slot.speed === 1) return undefined;
  means.slot.setSpeed(1);
  return nudge(patient, trouble, means);
};

const excludeRung: Step = (patient, trouble, means) => {
  const keepBuffered = trouble.alive ? 0 : undefined;
  if (!means.rungs.exclude(trouble.rungId, RUNG_EXCLUSION, keepBuffered)) return undefined;
  if (trouble.alive) return nudge(patient, trouble, means);
  patient.close();
  return { next: 'reload', delay: 0 };
};

const rebuildDecoder: Step = (patient) => {
  patient.close(true);
  return { next: 'reload', delay: 0 };
};

const skipFragment: Step = (patient, { alive, time, cause }, { badFragments }) => {
  if (alive) return undefined;
  patient.close();
  // A live stream moves past the damage by itself.
  if (patient.live) return { next: 'reload', delay: time.end - patient.status.position };
  badFragments.add({ time, cause });
  return { next: 'reload', delay: 0 };
};

const LADDER: readonly [RecoveryAction, Step][] = [
  ['nudge', nudge],
  ['normal-speed', normalSpeed],
  ['exclude-rung', excludeRung],
  ['rebuild-decoder', rebuildDecoder],
  ['skip-fragment', skipFragment],
  ['skip-fragment', skipFragment],
];

/** Meets a stuck or failed decoder with ever stronger remedies, until time really advances. */
export class Escalation {
  private level = 0;
  private toPlay: Seconds = 0;
  private stuckAt = NaN;
  private skipsInARow = 0;
  private hasPlayed = false;

  constructor(
    private readonly patient: Patient,
    private readonly means: Means,
  ) {}

  observe(played: Seconds, position: Seconds): void {
    if (played === 0) return;
    this.hasPlayed = true;
    this.skipsInARow = 0;
    // A set may go back to a key frame, and what it plays again proves nothing.
    if (position <= this.stuckAt && position > this.stuckAt - LONGEST_GOP) return;
    this.toPlay -= played;
    if (this.toPlay <= 0) this.level = 0;
  }

  /** Throws the cause when no remedy is left. */
  treat(cause: PlayerError): Remedy {
    const { patient, means } = this;
    const trouble = this.diagnose(cause);
    if (trouble.alive && this.isAtEnd(patient.status.position + DECODER_LEAD)) {
      return { next: 'end' };
    }
    // The cached copy may be the damaged one.
    means.network.clearCache();
    this.stuckAt = patient.status.position;
    this.toPlay = trouble.time.end - this.stuckAt + PROOF_OF_HEALTH;
    for (const [action, step] of LADDER.slice(this.level)) {
      this.level++;
      const remedy = step(patient, trouble, means);
      if (!remedy) continue;
      means.events.emit('recovery', { action, cause });
      return remedy;
    }
    throw cause;
  }

  /** The bad fragment that is holding playback up, if one is. */
  blockage(): BadFragment | undefined {
    const { position, bufferedAhead } = this.patient.status;
    return this.means.badFragments.blocking(position + bufferedAhead);
  }

  /** Jumps over the blockage. Throws if there are too many. */
  skipBadFragment(): Remedy | undefined {
    const bad = this.blockage();
    if (!bad) return undefined;
    const isLast = this.isAtEnd(bad.time.end + DECODER_LEAD);
    if (++this.skipsInARow > MAX_SKIPS_IN_A_ROW || (isLast && !this.hasPlayed)) throw bad.cause;
    this.means.events.emit('warning', bad.cause);
    this.means.badFragments.forget(bad);
    if (isLast) return { next: 'end' };
    this.patient.jumpTo(bad.time.end + NUDGE, 'skip');
    return { next: 'buffer' };
  }

  private diagnose(cause: PlayerError): Trouble {
    const { fragments, rungs } = this.means;
    const { position } = this.patient.status;
    const at = position + DECODER_LEAD;
    // A fragment is refused as it is appended, which may be long before it would have played.
    const suspect =
      cause.code === 'MEDIA_MALFORMED' ? fragments.last : fragments.ofRungsFrom(at)[0];
    return {
      cause,
      alive: cause.code === 'PLAYBACK_STUCK',
      time: suspect?.time ?? this.patient.fragmentAt(at) ?? { start: position, end: at },
      rungId: suspect ? suspect.rungId : rungs.current?.id,
    };
  }

  private isAtEnd(position: Seconds): boolean {
    return position >= (this.patient.timeline?.duration ?? Infinity);
  }
}
