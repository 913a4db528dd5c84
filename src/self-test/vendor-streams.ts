import type { MediaItem } from 'smp-tv';

/**
 * A real CDM accepts licences only from a real server, so these come from the vendors' public test
 * servers, over the internet. Put your own streams here to try those.
 */
export const VENDOR_STREAMS: Record<'playready' | 'widevine', MediaItem> = {
  playready: {
    url: 'https://test.playready.microsoft.com/media/profficialsite/tearsofsteel_4k.ism.smoothstreaming/manifest',
    format: 'smooth',
    drm: {
      playready: {
        licenseUrl:
          'https://test.playready.microsoft.com/service/rightsmanager.asmx?cfg=(persist:false,sl:150)',
      },
    },
  },
  widevine: {
    url: 'https://storage.googleapis.com/wvmedia/cenc/h264/tears/tears.mpd',
    drm: {
      widevine: {
        licenseUrl:
          'https://proxy.uat.widevine.com/proxy?video_id=2015_tears&provider=widevine_test',
      },
    },
  },
};
