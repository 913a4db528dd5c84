import assert from 'node:assert/strict';
import type { MediaItem } from '../../../src/core/model/media-item';
import type { OriginOptions, TitleOptions } from '../../../src/origin';
import { cdmStandIn, readCdmRecord, type CdmOptions } from '../../../src/testing/cdm/cdm-stand-in';
import { useOrigin } from '../../support/origin';
import type { Colour } from '../../support/picture';
import { usePlayerPage, type PlayerPageOptions } from '../../support/player-page';

export const FORMATS = ['smooth', 'dash'] as const;

/** A player page with the CDM stand-in, and an origin to license it. */
export function useProtectedPlayback(originOptions?: () => OriginOptions) {
  const page = usePlayerPage();
  const rig = {
    page,
    origin: useOrigin(originOptions),

    open: (cdm: CdmOptions = {}, options: PlayerPageOptions = {}) =>
      page.open({ ...options, before: [...(options.before ?? []), cdmStandIn(cdm)] }),

    /** A protected title with one red rung, unless told otherwise. */
    title: (options: TitleOptions = {}) =>
      rig.origin.title({
        duration: 30,
        fragmentDuration: 1,
        rungs: ['red'],
        protection: {},
        ...options,
      }),

    /** The `drm` of an item that uses the origin's server for one key system. */
    drm: (system: 'clearkey' | 'playready' | 'widevine', more = {}) => ({
      [system]: { licenseUrl: rig.origin.licenses[system], ...more },
    }),

    async play(item: MediaItem, colour: Colour = 'red') {
      await page.load(item);
      await rig.expectPicture(colour);
    },

    async expectPicture(colour: Colour = 'red') {
      await page.waitForState('playing');
      await page.waitForAdvance(0.1);
      await page.waitForColour(colour);
      assert.deepEqual(await page.events('error'), []);
    },

    async playPast(position: number) {
      await page.waitFor((time) => video.currentTime > time || player.error, { args: [position] });
      await rig.expectPicture();
    },

    /** Shaka lets key statuses settle before it judges them, and plays in the meantime. */
    async playPastKeyStatuses() {
      await page.waitFor(
        () => player.error ?? events.some(({ event }) => Object(event).type === 'keys-changed'),
      );
      await rig.expectPicture();
    },

    /** Pauses a protected channel until the position has left its window, then plays on. */
    async playThroughFallBehind(format: (typeof FORMATS)[number]) {
      const options = { window: 6, fragmentDuration: 1, rungs: ['red'], protection: {} } as const;
      await rig.play({ url: rig.origin.channel(options)[format], drm: { playready: {} } });
      await page.run(() => player.pause());
      await page.waitFor(() => player.progress.seekable.start > player.progress.position + 0.5);
      await page.run(() => player.play());
      await page.waitForEvent('behindLiveWindow');
      await rig.expectPicture();
    },

    async failure(item: MediaItem) {
      await page.load(item);
      return page.waitForEvent('error');
    },

    /** Where EME cannot say which schemes it has, as in Chromium 76, Shaka assumes only `cenc`. */
    hasCbcs: () =>
      page.run(() => {
        const capability = {
          contentType: 'video/mp4; codecs="avc1.4d400c"',
          encryptionScheme: 'cbcs',
        };
        return navigator
          .requestMediaKeySystemAccess('org.w3.clearkey', [{ videoCapabilities: [capability] }])
          .then(
            (access) => access.getConfiguration().videoCapabilities![0].encryptionScheme === 'cbcs',
          )
          .catch(() => false);
      }),

    cdm: () => page.run(readCdmRecord),
    licenseRequests: () => rig.origin.requests({ kind: 'license' }),
  };
  return rig;
}
