import type * as Smp from 'smp-tv';
import type { PlayerSetup } from 'smp-tv/app';
import { checksAt, type Check } from './checks';
import { ask } from './origin';
import { Watch } from './watch';

export interface Outcome {
  readonly verdict: 'pass' | 'FAIL' | 'lacks';
  readonly reason?: string;
}

/** How a run stands. Each row has an outcome for each decoder that it has been tried on. */
export interface Progress {
  status: string;
  decoders: string[];
  rows: { readonly name: string; readonly outcomes: Outcome[] }[];
}

export interface Bench extends PlayerSetup {
  readonly smp: typeof Smp;
  readonly origin: string;
}

export async function runChecks(
  bench: Bench,
  progress: Progress,
  changed: () => void,
): Promise<void> {
  const { smp, origin } = bench;
  const checks = checksAt(origin, JSON.parse(await ask(origin, 'keys')) as Record<string, string>);
  const lacking = lackingIn(await smp.probeCapabilities());
  const hasAvplay = !!(window as { webapis?: { avplay?: object } }).webapis?.avplay;
  const decoders = (progress.decoders = hasAvplay ? ['Shaka', 'AVPlay'] : ['Shaka']);
  progress.rows = checks.map(({ name }) => ({ name, outcomes: [] }));

  for (const decoder of decoders) {
    for (let row = 0; row < checks.length; row++) {
      const check = checks[row] as Check;
      progress.status = `Trying ${check.name} on ${decoder}`;
      changed();
      const outcome = await attempt(
        check,
        bench,
        decoder === 'AVPlay' ? smp.avplayDecoder() : undefined,
      );
      const isExcused =
        outcome.reason && lacking.some((name) => name.indexOf(check.needs ?? '?') === 0);
      progress.rows[row]?.outcomes.push(isExcused ? { verdict: 'lacks' } : outcome);
    }
  }
}

function lackingIn({ video, audio, keySystems }: Smp.Capabilities): string[] {
  const codecs = [...video, ...audio].filter(({ supported }) => !supported);
  const systems = keySystems.filter(({ supported }) => !supported);
  return [...codecs.map(({ codec }) => codec), ...systems.map(({ keySystem }) => keySystem)];
}

async function attempt(
  check: Check,
  { smp, video, platform }: Bench,
  native: Smp.DecoderProvider<Smp.AnyDecoder> | undefined,
): Promise<Outcome> {
  if (native && !native.accepts(check.item)) return { verdict: 'lacks' };
  // No check may inherit the tracks or the bandwidth of another.
  const persistence = { read: () => undefined, write: () => false, remove: () => undefined };
  const player = smp.createPlayer({ video, platform, persistence, decoders: native && [native] });
  const watch = new Watch(player);
  try {
    player.load(check.item);
    await watch.playback();
    if (check.act) await check.act(watch).then(() => watch.playback());
    return { verdict: 'pass' };
  } catch (thrown) {
    return { verdict: 'FAIL', reason: (thrown as Error).message };
  } finally {
    player.release();
  }
}
