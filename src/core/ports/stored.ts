import type { Persistence } from './persistence';

/** What came out of a store, where anything may have happened to it: check each field. */
export type StoredFields = Readonly<Record<string, unknown>>;

/** The fields under a key. There are none if it is missing, corrupt or of another version. */
export function readStored(persistence: Persistence, key: string, version: number): StoredFields {
  const { version: found, ...fields } = readRecord(persistence, key);
  return found === version ? fields : {};
}

/**
 * Merges into what the store holds now, so that other writers' fields survive. `undefined` removes
 * a field. Returns false if the store refuses, or holds a later release's data, which stays.
 */
export function updateStored(
  persistence: Persistence,
  key: string,
  version: number,
  changes: object,
): boolean {
  const record = readRecord(persistence, key);
  if (Number(record.version) > version) return false;
  const kept = record.version === version ? record : {};
  return persistence.write(key, JSON.stringify({ ...kept, ...changes, version }));
}

function readRecord(persistence: Persistence, key: string): StoredFields {
  try {
    return Object(JSON.parse(persistence.read(key) ?? '{}')) as StoredFields;
  } catch {
    return {};
  }
}
