import type { ErrorCode } from '../model/errors';
import type { TransitionReason } from '../model/events';
import type { Player } from '../player/player';
import { Session, type SessionSummary } from './session';
import { startStopwatch, type TimingOptions } from './stopwatch';

export interface SessionWatcher {
  /** The totals so far, for a heartbeat. `undefined` between items. */
  current(): SessionSummary | undefined;
  /** Reports the session under way, and stops watching. Call it when releasing the player. */
  stop(): void;
}

type Outcome = SessionSummary['outcome'];

const OUTCOME_BEFORE: Record<TransitionReason, Outcome> = {
  auto: 'ended',
  repeat: 'ended',
  'skipped-error': 'error',
  seek: 'left',
  'playlist-changed': 'left',
};

/** Reports a summary each time that an item ends, fails or is left. */
export function watchSessions(
  player: Player,
  onSummary: (summary: SessionSummary) => void,
  options: TimingOptions = {},
): SessionWatcher {
  let session: Session | undefined;
  // An item that the playlist skips reports its error as a warning.
  let lastWarning: ErrorCode | undefined;

  const begin = (item = player.item): void => {
    session = item && new Session(item, startStopwatch(options), player.tracks.selected.rung);
    session?.enter(player, !!player.break);
  };
  /** What happens in a break is no part of the programme's session. */
  const programme = (): Session | undefined => (player.break ? undefined : session);
  const finish = (outcome: Outcome): void => {
    const errorCode = outcome === 'error' ? (player.error?.code ?? lastWarning) : undefined;
    const summary = session?.summary(outcome, errorCode);
    session = undefined;
    if (summary) onSummary(summary);
  };

  const subscriptions = [
    player.on('transition', ({ item, reason }) => {
      finish(OUTCOME_BEFORE[reason]);
      begin(item);
    }),
    player.on('state', (change) => {
      const { state, previous } = change;
      if (state === 'idle') finish('left');
      else if (state === 'ended' || state === 'error') finish(state);
      else if (session) session.enter(change, !!player.break);
      else if (previous === 'ended' || previous === 'error') begin();
    }),
    player.on('break', (now) => session?.enter(player, !!now)),
    player.on('warning', ({ code }) => (lastWarning = code)),
    player.on('bitrate', ({ rung, reason }) => {
      const { position, buffered } = player.progress;
      programme()?.loadRung(rung, reason === 'manual' ? position : buffered);
    }),
    player.on('progress', ({ position }) => programme()?.reach(position)),
    // After a jump back, media is loaded again at the latest rung.
    player.on('discontinuity', ({ from, to }) => programme()?.reach(to < from ? Infinity : to)),
    player.on('droppedFrames', ({ count }) => programme()?.add('droppedFrames', count)),
    player.on('recovery', () => programme()?.add('recoveries')),
    player.on(
      'behindLiveWindow',
      ({ action }) => action !== 'fail' && programme()?.add('recoveries'),
    ),
  ];
  return {
    current: () => session?.summary('unfinished'),
    stop: () => {
      for (const cancel of subscriptions) cancel();
      finish('left');
    },
  };
}
