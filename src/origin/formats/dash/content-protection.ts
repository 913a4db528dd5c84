import type { Track } from '../../media/track';
import { playReadyObject } from '../../protection/playready-header';
import { psshBoxes, SYSTEM_IDS } from '../../protection/pssh';
import { protectionOf, type Presentation } from '../../streams/presentation';
import { element, type Xml } from '../../xml';

/** Names PlayReady and Widevine only, as a broadcaster's manifest does. */
export function contentProtection(
  presentation: Presentation,
  track: Track,
  originUrl: string,
): Xml[] {
  const protection = protectionOf(presentation, track);
  if (!protection) return [];
  const { scheme, rotates } = protection;
  const keyId = protection.keyIdAt(track, 0);
  const header = { keyIds: [keyId], scheme, originUrl };
  const { playready, widevine } = psshBoxes(header);
  // Where keys rotate, each segment carries its own init data instead.
  const system = (systemId: string, initData: Record<string, Buffer>): Xml =>
    element(
      'ContentProtection',
      { schemeIdUri: `urn:uuid:${systemId}` },
      Object.entries(rotates ? {} : initData).map(([name, data]) =>
        element(name, {}, data.toString('base64')),
      ),
    );
  return [
    element('ContentProtection', {
      schemeIdUri: 'urn:mpeg:dash:mp4protection:2011',
      value: scheme,
      'cenc:default_KID': keyId.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
    }),
    system(SYSTEM_IDS.playready, { 'cenc:pssh': playready, 'mspr:pro': playReadyObject(header) }),
    system(SYSTEM_IDS.widevine, { 'cenc:pssh': widevine }),
  ];
}
