import type { Outcome, Step } from './page/outcome';
import type { Stream } from './streams/stream';

/** In seconds: less than any segment, and more than the steps by which Shaka gets over a gap. */
const LEEWAY = 0.5;
/** A look may come late, and find a subtitle that is about to be taken down. */
const SUBTITLE_LEEWAY = 1;

/** The steps that went wrong, in words. */
export function failures({ steps }: Outcome): string[] {
  return Object.entries(steps)
    .filter(([, result]) => result !== 'ok')
    .map(([step, result]) => `${step}: ${result}`);
}

/** Each way in which our viewer fared worse than plain Shaka's. */
export function shortfalls(plain: Outcome, ours: Outcome): string[] {
  const passed = (Object.keys(plain.steps) as Step[]).filter((step) => plain.steps[step] === 'ok');
  const failed = passed.filter((step) => ours.steps[step] && ours.steps[step] !== 'ok');
  if (failed.length) return failed.map((step) => `${step}: ${ours.steps[step]}`);
  if (!passed.length) return [];

  const found = passed.filter((step) => !ours.steps[step]).map((step) => `${step}: not offered`);
  const check = (isWorse: boolean | undefined, what: string, field: keyof Outcome) => {
    const [our, their] = [ours, plain].map((outcome) => JSON.stringify(outcome[field], rounded));
    if (isWorse) found.push(`${what}: ${our}, against ${their}`);
  };
  check(plain.picture && !ours.picture, 'a picture', 'picture');
  check(plain.sound && !ours.sound, 'sound', 'sound');
  check(plain.live !== ours.live, 'live', 'live');
  check(!plain.live && ours.startedAt! > plain.startedAt! + LEEWAY, 'started at', 'startedAt');
  const isOtherSound = ([language, pitch]: [string, number]) =>
    Math.abs(ours.pitches[language] - pitch) > pitch * 0.05;
  check(Object.entries(plain.pitches).some(isOtherSound), 'pitches', 'pitches');
  check(ours.tallest! < plain.tallest!, 'the best rung', 'tallest');
  if (isOffScript(plain, ours)) found.push(`a wrong subtitle: ${JSON.stringify(ours.subtitle)}`);
  // Counts can be compared only if plain Shaka went the whole way too.
  if (plain.steps.end !== 'ok') return found;

  // Each player counts a live playlist's time from the first segment that it saw.
  check(!plain.live && ours.endedAt! < plain.endedAt! - LEEWAY, 'ended at', 'endedAt');
  check(ours.skipped > plain.skipped + LEEWAY, 'seconds skipped', 'skipped');
  check(ours.repeated > plain.repeated + LEEWAY, 'seconds repeated', 'repeated');
  // A viewer who had to watch a short stream again crossed its periods again.
  check(ours.resets > Math.max(plain.resets, 1) * 3, 'resets', 'resets');
  return [...found, ...ours.troubles.filter((trouble) => !plain.troubles.includes(trouble))];
}

/**
 * A stream of our own must not pass because plain Shaka fails on it too. Shaka loses a race now and
 * then, so where it gives up we are held to the whole journey; but it must at least start.
 */
export function unproven(stream: Stream, plain: Outcome, ours: Outcome): string[] {
  const { offers = [], startsAt, defeats } = stream;
  if (defeats === 'both') return [];
  if (!defeats && plain.steps.start !== 'ok')
    return [`Plain Shaka does not start: ${plain.steps.start}`];
  const found = [...failures(ours), ...ours.troubles];
  if (found.length) return found;
  if (startsAt && Math.abs(ours.startedAt! - startsAt) > LEEWAY) {
    return [`started at ${ours.startedAt}, not ${startsAt}`];
  }
  return offers.filter((step) => !ours.steps[step]).map((step) => `${step}: not offered`);
}

/** Whether plain Shaka had other words for that moment. */
function isOffScript({ script }: Outcome, { subtitle }: Outcome) {
  if (!subtitle) return false;
  const letters = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, '');
  const within = (leeway: number) =>
    script.filter(({ start, end }) => subtitle.at > start - leeway && subtitle.at < end + leeway);
  const shown = letters(subtitle.text);
  const isShown = ({ text }: { text: string }) =>
    shown.includes(letters(text)) || letters(text).includes(shown);
  return within(0).length > 0 && !within(SUBTITLE_LEEWAY).some(isShown);
}

function rounded(_: string, value: unknown) {
  return typeof value === 'number' ? Number(value.toFixed(2)) : value;
}
