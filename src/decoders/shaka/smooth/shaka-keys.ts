import type shaka from 'shaka-player';
import { type KeyHost, type KeySystemOffer, keySystemOffers, type Rung } from '../../../smooth';
import type { LoadContext } from './shaka-types';

/** Shaka's key system, as a load uses it. */
export function keyHost(
  { player, owner, options }: LoadContext,
  streamOf: (rung: Rung) => shaka.extern.Stream,
  variants: () => readonly shaka.extern.Variant[],
): KeyHost {
  return {
    statuses: () => owner?.getKeyStatuses() ?? {},
    requestLicense(wanted, rung) {
      const offers = keySystemOffers(wanted, options.widevine);
      const drmInfos = streamOf(rung).drmInfos.map((info) => ({
        ...info,
        initData: initDataOf(offers, info.keySystem),
      }));
      player.newDrmInfo({ ...streamOf(rung), drmInfos });
    },
    rungsKeyed(keyIds, isUnusable) {
      keyIds.forEach((ids, rung) => (streamOf(rung).keyIds = new Set(ids)));
      if (!barVariants(variants(), isUnusable)) return;
      player.onManifestUpdated();
      // Shaka leaves a barred variant when it is configured, or fails if there is no other.
      owner?.configure({});
    },
  };
}

/** Shaka may have changed a key system's name for that of a variant, as it does PlayReady's. */
export function initDataOf(
  offers: readonly KeySystemOffer[],
  keySystem: string,
): shaka.extern.InitDataOverride[] {
  const familyOf = (name: string): unknown => /playready|widevine|clearkey/.exec(name)?.[0];
  return offers
    .filter((offer) => familyOf(offer.keySystem) === familyOf(keySystem))
    .map(({ pssh }) => ({ initDataType: 'cenc', initData: pssh, keyId: null }));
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
