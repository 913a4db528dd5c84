import type { PlayerError } from '../model/errors';
import type { RecoveryAction } from '../model/events';
import type { Seconds, TimeRange } from '../model/units';
import type { Playback } from '../playback/playback';

/** What the state machine must do next. A reload waits for `delay` first. */
export type Remedy =
  { readonly next: 'buffer' | 'end' } | { readonly next: 'reload'; readonly delay: Seconds };

interface Trouble {
  readonly cause: PlayerError;
  /** Whether the decoder still takes commands. */
  readonly alive: boolean;
  /** The media that is most likely to blame. */
  readonly time: TimeRange;
  readonly rungId: string | undefined;
}

/** Returns nothing if it cannot help with this trouble. */
type Step = (playback: Playback, trouble: Trouble) => Remedy | undefined;

const NUDGE: Seconds = 0.1;
const RUNG_EXCLUSION: Seconds = 60;
// Decoders run a little ahead of the picture.
const DECODER_LEAD: Seconds = 0.5;
const PROOF_OF_HEALTH: Seconds = 2;
const MAX_SKIPS_IN_A_ROW = 5;

const nudge: Step = (playback, { alive }) => {
  if (!alive) return undefined;
  // Some sets answer to a pause and a play, and others only to a seek.
  playback.run(false);
  playback.jumpTo(playback.status.position + NUDGE);
  return { next: 'buffer' };
};

const excludeRung: Step = (playback, trouble) => {
  const keepBuffered = trouble.alive ? 0 : undefined;
  if (!playback.source.rungs.exclude(trouble.rungId, RUNG_EXCLUSION, keepBuffered))
    return undefined;
  if (trouble.alive) return nudge(playback, trouble);
  playback.close();
  return { next: 'reload', delay: 0 };
};

const rebuildDecoder: Step = (playback) => {
  playback.close(true);
  return { next: 'reload', delay: 0 };
};

const skipFragment: Step = (playback, { alive, time, cause }) => {
  if (alive) return undefined;
  playback.close();
  // A live stream moves past the damage by itself.
  if (playback.live) return { next: 'reload', delay: time.end - playback.status.position };
  playback.source.badFragments.add({ time, cause });
  return { next: 'reload', delay: 0 };
};

const LADDER: readonly [RecoveryAction, Step][] = [
  ['nudge', nudge],
  ['exclude-rung', excludeRung],
  ['rebuild-decoder', rebuildDecoder],
  ['skip-fragment', skipFragment],
  ['skip-fragment', skipFragment],
];

/** Meets a stuck or failed decoder with ever stronger remedies, until time really advances. */
export class Escalation {
  private level = 0;
  private toPlay: Seconds = 0;
  private skipsInARow = 0;
  private hasPlayed = false;

  constructor(private readonly playback: Playback) {}

  observe(played: Seconds): void {
    if (played === 0) return;
    this.hasPlayed = true;
    this.skipsInARow = 0;
    this.toPlay -= played;
    if (this.toPlay <= 0) this.level = 0;
  }

  /** Throws the cause when no remedy is left. */
  treat(cause: PlayerError): Remedy {
    const { playback } = this;
    const trouble = this.diagnose(cause);
    if (trouble.alive && this.isAtEnd(playback.status.position + DECODER_LEAD)) {
      return { next: 'end' };
    }
    // The cached copy may be the damaged one.
    playback.source.services.cache?.clear();
    this.toPlay = trouble.time.end - playback.status.position + PROOF_OF_HEALTH;
    for (const [action, step] of LADDER.slice(this.level)) {
      this.level++;
      const remedy = step(playback, trouble);
      if (!remedy) continue;
      playback.source.services.events.emit('recovery', { action, cause });
      return remedy;
    }
    throw cause;
  }

  /** Jumps over a bad fragment that is holding playback up. Throws if there are too many. */
  skipBadFragment(): Remedy | undefined {
    const { source, status } = this.playback;
    const bad = source.badFragments.blocking(status.position + status.bufferedAhead);
    if (!bad) return undefined;
    const isLast = this.isAtEnd(bad.time.end + DECODER_LEAD);
    if (++this.skipsInARow > MAX_SKIPS_IN_A_ROW || (isLast && !this.hasPlayed)) throw bad.cause;
    source.services.events.emit('warning', bad.cause);
    source.badFragments.forget(bad);
    if (isLast) return { next: 'end' };
    this.playback.jumpTo(bad.time.end + NUDGE, 'skip');
    return { next: 'buffer' };
  }

  private diagnose(cause: PlayerError): Trouble {
    const { source, status, decoder } = this.playback;
    const at = status.position + DECODER_LEAD;
    // A fragment is refused as it is appended, which may be long before it would have played.
    const suspect =
      cause.code === 'MEDIA_MALFORMED'
        ? source.fragments.last
        : source.fragments.ofRungsFrom(at)[0];
    return {
      cause,
      alive: cause.code === 'PLAYBACK_STUCK',
      time: suspect?.time ?? decoder?.fragmentAt(at) ?? { start: status.position, end: at },
      rungId: suspect ? suspect.rungId : source.rungs.current?.id,
    };
  }

  private isAtEnd(position: Seconds): boolean {
    return position >= (this.playback.timeline?.duration ?? Infinity);
  }
}
