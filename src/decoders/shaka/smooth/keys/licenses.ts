import type shaka from 'shaka-player';
import { keySystemOffers, type Protection, protectionFor } from '../../../../smooth';
import type { LoadContext } from '../playback';
import { initDataOf } from '../shaka-streams';
import { type KeyStatuses, toShakaKeyId } from './key-statuses';

const NO_HEADER: Protection = { headers: [], keyIds: [] };

/** Has Shaka ask for a licence for each key that turns up after the first manifest, once. */
export class Licenses {
  private readonly asked: Set<string>;
  /** Keys that only a fragment has named, each with that fragment's position. */
  private readonly unannounced = new Map<string, number>();

  constructor(
    private readonly context: Pick<LoadContext, 'player' | 'options'>,
    private readonly first: Protection,
    private readonly statuses: () => KeyStatuses,
  ) {
    this.asked = new Set(first.keyIds);
  }

  get keyCount(): number {
    return this.asked.size;
  }

  /** Takes a header from a manifest or a fragment. `stream` is any that Shaka is playing. */
  announce(protection: Protection, stream: shaka.extern.Stream): void {
    const lacking = protection.keyIds.filter((id) => !this.asked.has(id) && !this.isHeld(id));
    // Of headers that name no key, Shaka drops those that it has seen.
    if (protection.keyIds.length > 0 && lacking.length === 0) return;
    lacking.forEach((keyId) => this.asked.add(keyId));
    const wanted = protectionFor(lacking, protection, this.first);
    const offers = keySystemOffers(wanted, this.context.options.widevine);
    const drmInfos = stream.drmInfos.map((info) => ({
      ...info,
      initData: initDataOf(offers, info.keySystem),
    }));
    this.context.player.newDrmInfo({ ...stream, drmInfos });
  }

  /** Call with each key that a fragment is under, before its headers are announced. */
  need(keyId: string, position: number): void {
    if (this.statuses()[toShakaKeyId(keyId)] === 'expired') this.asked.delete(keyId);
    if (!this.asked.has(keyId)) this.unannounced.set(keyId, position);
  }

  /**
   * Asks for the keys that no header has named. That waits for the first licence, which may hold
   * them, and for a manifest that lists the fragment, which may name them. Returns whether it waits
   * for a manifest.
   */
  settle(listedEnd: number, stream: shaka.extern.Stream): boolean {
    const isLicensed = Object.keys(this.statuses()).length > 0;
    this.unannounced.forEach((position, keyId) => {
      if (isLicensed && position < listedEnd)
        this.announce({ ...NO_HEADER, keyIds: [keyId] }, stream);
      if (this.asked.has(keyId) || this.isHeld(keyId)) this.unannounced.delete(keyId);
    });
    return isLicensed && this.unannounced.size > 0;
  }

  private isHeld(keyId: string): boolean {
    const status = this.statuses()[toShakaKeyId(keyId)];
    return status !== undefined && status !== 'expired';
  }
}
