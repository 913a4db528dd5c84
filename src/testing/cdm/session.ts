import type { Binary, License, SessionContext, SessionRecord } from './types';

/** Runs in the page. Speaks a dialect to the player, and passes the keys on to a ClearKey session. */
export function createSession(clearKey: MediaKeySession, context: SessionContext): EventTarget {
  const { dialect, encodings } = context;
  // Chromium before 64 cannot construct a plain EventTarget.
  const session: EventTarget = document.createDocumentFragment();
  const keyStatuses = new Map<ArrayBuffer, MediaKeyStatus>();
  const state = { expiration: NaN, challenge: '', timers: [] as number[] };
  let record: SessionRecord | undefined;
  let announceClosed: (reason: MediaKeySessionClosedReason) => void;

  const json = (value: object): ArrayBuffer => encodings.toBuffer(JSON.stringify(value));
  const base64Url = (hex: string): string =>
    btoa(encodings.fromHex(hex)).replace(/\+/g, '-').replace(/\//g, '_').replace(/=/g, '');

  function after(seconds: number | undefined, action: () => void): void {
    if (seconds !== undefined) state.timers.push(window.setTimeout(action, seconds * 1000));
  }

  function cancelTimers(): void {
    state.timers.splice(0).forEach((timer) => clearTimeout(timer));
  }

  function send(messageType: MediaKeyMessageType): void {
    const message = encodings.toBuffer(state.challenge);
    session.dispatchEvent(Object.assign(new Event('message'), { messageType, message }));
  }

  function report({ keys }: License, hasExpired: boolean): void {
    keyStatuses.clear();
    for (const { keyId, restricted } of keys) {
      const id = encodings.toBuffer(dialect.reportedId(encodings.fromHex(keyId)));
      keyStatuses.set(id, hasExpired ? 'expired' : restricted ? 'output-restricted' : 'usable');
    }
    session.dispatchEvent(new Event('keystatuseschange'));
  }

  function ownPsshData(boxes: Binary): Binary {
    const hexAt = (at: number, size: number): string => encodings.toHex(boxes.slice(at, at + size));
    const u32 = (at: number): number => parseInt(hexAt(at, 4), 16);
    for (let start = 0; boxes.startsWith('pssh', start + 4); start += Math.max(8, u32(start))) {
      if (hexAt(start + 12, 16) !== dialect.systemId) continue;
      const listsKeyIds = boxes[start + 8] !== '\0';
      const sizeAt = start + 28 + (listsKeyIds ? 4 + 16 * u32(start + 28) : 0);
      const end = start + u32(start);
      if (end <= boxes.length && sizeAt + 4 + u32(sizeAt) === end)
        return boxes.slice(sizeAt + 4, end);
    }
    throw new TypeError(`The init data has no well-formed pssh box for ${dialect.keySystem}.`);
  }

  async function generateRequest(initDataType: string, initData: BufferSource): Promise<void> {
    if (initDataType !== 'cenc') throw new DOMException(initDataType, 'NotSupportedError');
    const psshData = ownPsshData(encodings.toBinary(initData));
    const keyIds = dialect.keyIdsIn(psshData).map((keyId) => encodings.toHex(keyId));
    record = context.record({ psshData: encodings.toHex(psshData), keyIds });
    state.challenge = dialect.challengeFor(psshData);
    await clearKey.generateRequest('keyids', json({ kids: keyIds.map(base64Url) }));
    if (record.isOpen) after(0, () => send('license-request'));
  }

  async function update(response: BufferSource): Promise<void> {
    if (!record?.isOpen) throw new DOMException('The session is not open.', 'InvalidStateError');
    const license = dialect.licenseIn(encodings.toBinary(response));
    const { expireAfter, renewAfter } = license;
    const isValid = expireAfter !== 0;
    const keys = license.keys
      .filter(({ restricted }) => isValid && !restricted)
      .map(({ keyId, key }) => ({ kty: 'oct', kid: base64Url(keyId), k: base64Url(key) }));
    if (keys.length > 0) await clearKey.update(json({ keys }));

    cancelTimers();
    state.expiration = Date.now() + (expireAfter ?? NaN) * 1000;
    if (isValid) after(0, () => report(license, false));
    after(renewAfter, () => send('license-renewal'));
    after(expireAfter, () => {
      // Closing is the one way to make ClearKey stop decrypting.
      void clearKey.close();
      report(license, true);
    });
  }

  async function close(): Promise<void> {
    cancelTimers();
    if (record) record.isOpen = false;
    await clearKey.close();
    announceClosed('closed-by-application');
  }

  const closed = new Promise((resolve) => (announceClosed = resolve));
  Object.assign(session, { keyStatuses, closed, generateRequest, update, close });
  return Object.defineProperties(session, {
    sessionId: { get: () => clearKey.sessionId },
    expiration: { get: () => state.expiration },
  });
}
