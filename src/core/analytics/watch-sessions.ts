import type { Player } from '../player/player';
import { Session, type SessionSummary } from './session';
import { startStopwatch, type TimingOptions } from './stopwatch';

export interface SessionWatcher {
  /** The totals so far, for a heartbeat. `undefined` between items. */
  current(): SessionSummary | undefined;
  /** Reports the session under way, and stops watching. Call it when releasing the player. */
  stop(): void;
}

/** Reports a summary each time that an item ends, fails or is left. */
export function watchSessions(
  player: Player,
  onSummary: (summary: SessionSummary) => void,
  options: TimingOptions = {},
): SessionWatcher {
  let session: Session | undefined;
  const finish = (outcome: SessionSummary['outcome']): void => {
    const summary = session?.summary(outcome, outcome === 'error' ? player.error?.code : undefined);
    session = undefined;
    if (summary) onSummary(summary);
  };

  const subscriptions = [
    player.on('transition', ({ item, reason }) => {
      finish(
        reason === 'auto' || reason === 'repeat'
          ? 'ended'
          : reason === 'skipped-error'
            ? 'error'
            : 'left',
      );
      session = new Session(item, startStopwatch(options));
    }),
    player.on('state', (change) => {
      const { state } = change;
      if (state === 'idle') return finish('left');
      if (state === 'ended' || state === 'error') return finish(state);
      session?.enter(change);
    }),
    player.on('bitrate', ({ rung, reason }) => {
      const { position, buffered } = player.progress;
      session?.loadRung(rung.bitrate, reason === 'manual' ? position : buffered);
    }),
    player.on('progress', ({ position }) => session?.reach(position)),
    player.on('droppedFrames', ({ count }) => {
      if (session) session.counts.droppedFrames += count;
    }),
    player.on('recovery', () => session && session.counts.recoveries++),
    player.on('behindLiveWindow', () => session && session.counts.recoveries++),
  ];
  return {
    current: () => session?.summary('unfinished'),
    stop: () => {
      for (const cancel of subscriptions) cancel();
      finish('left');
    },
  };
}
