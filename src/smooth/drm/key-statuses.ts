/** By key id in hex. Empty until the first licences have come. */
export type KeyStatuses = Readonly<Record<string, string | undefined>>;

export const hexKeyId = (uuid: string): string => uuid.replace(/-/g, '');

export function isRestricted(status: string | undefined): boolean {
  return status === 'output-restricted' || status === 'internal-error';
}
