export type StandInSystem = 'playready' | 'widevine';

export interface CdmOptions {
  /** The key systems that the device has, besides ClearKey. Defaults to both. */
  readonly systems?: readonly StandInSystem[];
  /** Sends PlayReady's SOAP as it is, as Tizen does, not in a UTF-16 envelope. */
  readonly bareChallenge?: boolean;
  /** Reports PlayReady key statuses by little-endian ids, as Edge and Sony sets do. */
  readonly littleEndianKeyIds?: boolean;
  /** The robustness levels on offer. Defaults to any. */
  readonly robustness?: readonly string[];
}

/** What the page has asked of the stand-in. Binary data is in hex. */
export interface CdmRecord {
  mediaKeysCreated: number;
  readonly certificates: string[];
  readonly sessions: SessionRecord[];
}

export interface SessionRecord {
  readonly system: StandInSystem;
  /** Which `MediaKeys` it belongs to, counted from 1. */
  readonly mediaKeys: number;
  /** The data of the `pssh` box that was meant for this key system. */
  readonly psshData: string;
  readonly keyIds: readonly string[];
  isOpen: boolean;
}

/** What the origin's licence server grants. Times are in seconds. */
export interface License {
  readonly keys: readonly { keyId: string; key: string; restricted: boolean }[];
  readonly expireAfter?: number;
  readonly renewAfter?: number;
}

/** One byte to a character, which is what `atob`, `btoa` and regular expressions work on. */
export type Binary = string;

export interface Encodings {
  toBinary(data: BufferSource): Binary;
  toBuffer(data: Binary): ArrayBuffer;
  toHex(data: Binary): string;
  fromHex(hex: string): Binary;
}

/** How one key system reads init data and talks to its server. Methods throw on bad data. */
export interface Dialect {
  readonly system: StandInSystem;
  readonly keySystem: string;
  /** In hex. */
  readonly systemId: string;
  keyIdsIn(psshData: Binary): Binary[];
  challengeFor(psshData: Binary): Binary;
  licenseIn(response: Binary): License;
  /** A key id as the key statuses give it. */
  reportedId(keyId: Binary): Binary;
}

export interface SessionContext {
  readonly dialect: Dialect;
  readonly encodings: Encodings;
  /** Called once the init data has been read. */
  readonly record: (read: Pick<SessionRecord, 'psshData' | 'keyIds'>) => SessionRecord;
}
