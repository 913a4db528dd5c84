import { hexKeyId, type KeyStatuses } from '../drm/key-statuses';
import { protectionFor } from '../drm/protection';
import type { Protection } from '../manifest/model';

const NO_HEADER: Protection = { headers: [], keyIds: [] };

/** Asks for a licence for each key that turns up after the first manifest, once. */
export class Licenses {
  private readonly asked: Set<string>;
  /** Keys that only a fragment has named, each with that fragment's position. */
  private readonly unannounced = new Map<string, number>();

  constructor(
    private readonly first: Protection,
    private readonly statuses: () => KeyStatuses,
    private readonly request: (wanted: Protection) => void,
  ) {
    this.asked = new Set(first.keyIds);
  }

  get keyCount(): number {
    return this.asked.size;
  }

  /** Takes a header from a manifest or a fragment. */
  announce(protection: Protection): void {
    const lacking = protection.keyIds.filter((id) => !this.asked.has(id) && !this.isHeld(id));
    // Of headers that name no key, a player drops those that it has seen.
    if (protection.keyIds.length > 0 && lacking.length === 0) return;
    lacking.forEach((keyId) => this.asked.add(keyId));
    this.request(protectionFor(lacking, protection, this.first));
  }

  /** Call with each key that a fragment is under, before its headers are announced. */
  need(keyId: string, position: number): void {
    if (this.statuses()[hexKeyId(keyId)] === 'expired') this.asked.delete(keyId);
    if (!this.asked.has(keyId)) this.unannounced.set(keyId, position);
  }

  /**
   * Asks for the keys that no header has named. That waits for the first licence, which may hold
   * them, and for a manifest that lists the fragment, which may name them. Returns whether it waits
   * for a manifest.
   */
  settle(listedEnd: number): boolean {
    const isLicensed = Object.keys(this.statuses()).length > 0;
    this.unannounced.forEach((position, keyId) => {
      if (isLicensed && position < listedEnd) this.announce({ ...NO_HEADER, keyIds: [keyId] });
      if (this.asked.has(keyId) || this.isHeld(keyId)) this.unannounced.delete(keyId);
    });
    return isLicensed && this.unannounced.size > 0;
  }

  private isHeld(keyId: string): boolean {
    const status = this.statuses()[hexKeyId(keyId)];
    return status !== undefined && status !== 'expired';
  }
}
