import type shaka from 'shaka-player';

/** As Shaka reports them: by key id in hex, and only once its first licences have come. */
export type KeyStatuses = Readonly<Record<string, string | undefined>>;

export const toShakaKeyId = (uuid: string): string => uuid.replace(/-/g, '');

export function isRestricted(status: string | undefined): boolean {
  return status === 'output-restricted' || status === 'internal-error';
}

/** Marks the variants that need a key which cannot be used, as Shaka would. Returns whether any is new. */
export function barVariants(
  variants: readonly shaka.extern.Variant[],
  isUnusable: (keyId: string) => boolean,
): boolean {
  const isBarred = (stream: shaka.extern.Stream | null): boolean =>
    !!stream && Array.from(stream.keyIds).some(isUnusable);
  const barred = variants.filter(
    ({ allowedByKeySystem, video, audio }) =>
      allowedByKeySystem && (isBarred(video) || isBarred(audio)),
  );
  for (const variant of barred) variant.allowedByKeySystem = false;
  return barred.length > 0;
}
