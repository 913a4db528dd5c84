import { matches, type JournalEntry, type Matcher } from './journal';
import { refusal, type Reply, type Resource } from './messages';

export interface Fault {
  /** Defaults to every request. */
  readonly match?: Matcher;
  /** How many requests it strikes. Defaults to all. */
  readonly times?: number;
  /** Seconds to wait first. */
  readonly delay?: number;
  readonly status?: number;
  /** Answers 302 with this location. */
  readonly redirect?: string;
  /**
   * - `hang`: never answers.
   * - `reset`: resets the connection.
   * - `truncate`: drops the connection halfway through the body.
   * - `shorten`: sends half the body as if that were all.
   * - `corrupt`: spoils the samples, leaving the boxes whole.
   * - `portal`: answers 200 with a captive portal's page.
   */
  readonly effect?: 'hang' | 'reset' | 'truncate' | 'shorten' | 'corrupt' | 'portal';
}

const PORTAL_PAGE =
  '<!DOCTYPE html>\n<html><head><title>Guest Wi-Fi</title></head><body><p>Sign in to continue.<br></body></html>\n';

export class Faults {
  private readonly remaining = new Map<Fault, number>();
  private isDown = false;

  constructor(private readonly dropConnections: () => void) {}

  /** The earliest added fault that matches a request strikes it. Returns a way to remove it. */
  add(fault: Fault): () => void {
    const own = { ...fault };
    this.remaining.set(own, fault.times ?? Infinity);
    return () => void this.remaining.delete(own);
  }

  /** While it lasts, every connection is reset, those in mid-transfer too. */
  outage(isDown: boolean): void {
    this.isDown = isDown;
    if (isDown) this.dropConnections();
  }

  clear(): void {
    this.remaining.clear();
    this.isDown = false;
  }

  take(entry: JournalEntry): Fault {
    if (this.isDown) return { effect: 'reset' };
    for (const [fault, times] of this.remaining) {
      if (times <= 0 || !matches(fault.match ?? {}, entry)) continue;
      this.remaining.set(fault, times - 1);
      return fault;
    }
    return {};
  }
}

/** The resource's reply, as the fault leaves it. What befalls the connection is the server's job. */
export async function replyUnder(fault: Fault, resource: Resource): Promise<Reply> {
  if (fault.status) return refusal(fault.status, 'A scripted fault.');
  if (fault.redirect) return { status: 302, headers: { Location: fault.redirect } };
  if (fault.effect === 'portal') return { type: 'text/html', body: PORTAL_PAGE };
  const reply = await resource.reply();
  if (fault.effect !== 'shorten' && fault.effect !== 'corrupt') return reply;
  const body = Buffer.from(reply.body ?? '');
  return { ...reply, body: fault.effect === 'shorten' ? firstHalf(body) : spoil(body) };
}

export function firstHalf(body: Uint8Array): Uint8Array {
  return body.subarray(0, body.length >> 1);
}

/** Spoils the media data, or the second half of a body that has none. */
function spoil(body: Buffer): Buffer {
  const mdat = body.indexOf('mdat');
  return body.fill('deadbeef', mdat < 0 ? body.length >> 1 : mdat + 4, body.length, 'hex');
}
