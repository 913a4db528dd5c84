/**
 * An exact 64-bit time: `high` x 10^9 + `low`, where 0 <= `low` < 10^9. Live streams count from
 * 1970 at 10 MHz, which is more than a number holds exactly, and older TVs have no BigInt.
 */
export interface Ticks {
  readonly high: number;
  readonly low: number;
}

const BASE = 1e9;
const TWO_TO_THE_63: Ticks = { high: 9223372036, low: 854775808 };
const TWO_TO_THE_64: Ticks = { high: 18446744073, low: 709551616 };

export const ZERO_TICKS: Ticks = { high: 0, low: 0 };

/** `amount` is a safe integer, of either sign. */
export function addTicks({ high, low }: Ticks, amount: number): Ticks {
  const rest = amount % BASE;
  const carry = Math.floor((low + rest) / BASE);
  return { high: high + (amount - rest) / BASE + carry, low: low + rest - carry * BASE };
}

/** `to` - `from`: exact while below 2^53, and always of the right sign. */
export function ticksBetween(from: Ticks, to: Ticks): number {
  return (to.high - from.high) * BASE + (to.low - from.low);
}

/** Good to about a microsecond. */
export function ticksToSeconds({ high, low }: Ticks, timescale: number): number {
  return high * (BASE / timescale) + low / timescale;
}

/** Nothing, unless the text is an unsigned 64-bit decimal. */
export function parseTicks(text: string): Ticks | undefined {
  if (!/^\d{1,20}$/.test(text)) return undefined;
  const ticks = { high: Number(text.slice(0, -9)), low: Number(text.slice(-9)) };
  return ticksBetween(ticks, TWO_TO_THE_64) > 0 ? signed(ticks) : undefined;
}

/** Reads a big-endian integer of up to eight bytes. */
export function ticksFromBytes(bytes: Uint8Array): Ticks {
  let ticks = ZERO_TICKS;
  for (let i = 0; i < bytes.length; i++) {
    ticks = addTicks({ high: ticks.high * 256, low: 0 }, ticks.low * 256 + (bytes[i] ?? 0));
  }
  return signed(ticks);
}

/** The unsigned decimal, as a manifest or URL has it. */
export function formatTicks(ticks: Ticks): string {
  const { high, low } = ticks.high < 0 ? wrap(ticks, 1) : ticks;
  return high ? high + String(BASE + low).slice(1) : String(low);
}

/** Encoders write a time just before zero, such as that of AAC priming, as just under 2^64. */
function signed(ticks: Ticks): Ticks {
  return ticksBetween(TWO_TO_THE_63, ticks) >= 0 ? wrap(ticks, -1) : ticks;
}

function wrap({ high, low }: Ticks, turns: number): Ticks {
  return addTicks({ high: high + turns * TWO_TO_THE_64.high, low }, turns * TWO_TO_THE_64.low);
}
