import { asPlayerError, PlayerError, type ErrorDetails } from '../model/errors';
import type { MediaItem } from '../model/media-item';
import type { Resolve, ResolveContext } from '../model/resolve';
import type { Cancel, Seconds } from '../model/units';
import type { Clock } from '../ports/clock';
import { maskText, maskUrl } from '../utilities/mask';
import { checkedItem } from './check-item';

const TIMEOUT: Seconds = 20;

/** Asks the app's `resolve`. `done` is called once, and later, unless the question is cancelled. */
export type Resolver = (
  given: MediaItem,
  reason: ResolveContext['reason'],
  done: (answer: MediaItem | PlayerError) => void,
) => Cancel;

export function createResolver(resolve: Resolve, clock: Clock): Resolver {
  return (given, reason, done) => {
    let open = true;
    let viewerWaits = 0;
    let stopTimer: Cancel | undefined;

    const close = (): void => {
      open = false;
      stopTimer?.();
    };
    const finish = (answer: MediaItem | PlayerError): void => {
      if (!open) return;
      close();
      done(answer);
    };
    const restartTimer = (): void => {
      stopTimer?.();
      if (!open || viewerWaits > 0) return;
      stopTimer = clock.after(TIMEOUT, () =>
        finish(failure(given, `gave no answer in ${TIMEOUT} s`)),
      );
    };
    const countWaits = (change: 1 | -1): void => {
      viewerWaits += change;
      restartTimer();
    };
    const waitForViewer = <T>(answer: PromiseLike<T>): Promise<T> => {
      const awaited = Promise.resolve(answer);
      const waited = (): void => countWaits(-1);
      countWaits(1);
      awaited.then(waited, waited);
      return awaited;
    };
    const ask = (): Promise<MediaItem> => {
      checkedItem(given);
      restartTimer();
      return new Promise<unknown>((answered) =>
        answered(resolve(given, { reason, waitForViewer })),
      ).then(
        (answer) => laidOver(given, answer),
        (cause: unknown) => {
          throw failure(given, 'failed', { cause });
        },
      );
    };

    // Off the player's stack, since the hook may call the player.
    Promise.resolve()
      .then(() => (open ? ask().then(finish) : undefined))
      .catch((thrown: unknown) => finish(asPlayerError(thrown)));
    return close;
  };
}

function laidOver(given: MediaItem, answer: unknown): MediaItem {
  if (answer === undefined || answer === null) throw failure(given, 'gave nothing to play');
  try {
    return checkedItem({ ...given, ...checkedItem(answer as MediaItem) });
  } catch (cause) {
    throw failure(given, 'gave a bad item', { cause });
  }
}

function failure(given: MediaItem, problem: string, details: ErrorDetails = {}): PlayerError {
  const { cause } = details;
  const text = cause instanceof Error ? cause.message : cause;
  // What the app threw may quote a token outside any URL.
  const end = typeof text === 'string' ? `: ${maskText(text).replace(/\S+/g, maskUrl)}` : '.';
  const message = `\`resolve\` ${problem} for ${maskUrl(given.url)}${end}`;
  return new PlayerError('RESOLVE_FAILED', message, details);
}
