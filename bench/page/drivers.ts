/* eslint-disable @typescript-eslint/no-explicit-any -- each player is a global from its own script */
import type { CreateDriver } from './driver';

declare const SMP: any, shaka: any, dashjs: any, RxPlayer: any;

const CLEARKEY = 'org.w3.clearkey';

export const DRIVERS: Record<string, CreateDriver> = {
  smp(video) {
    const player = SMP.createPlayer({ video });
    const itemOf = ({ url, licenseUrl }: { url: string; licenseUrl?: string }) => ({
      url,
      drm: licenseUrl ? { clearkey: { licenseUrl } } : undefined,
    });
    return {
      load: (item) => player.load(itemOf(item)),
      preload: (item) => player.preload(itemOf(item)),
      seekTo: (position) => player.seekTo(position),
      play: () => player.play(),
      pause: () => player.pause(),
    };
  },

  async shaka(video) {
    shaka.polyfill.installAll();
    const player = new shaka.Player();
    await player.attach(video);
    video.autoplay = true;
    return {
      load({ url, format, licenseUrl }) {
        if (licenseUrl) player.configure({ drm: { servers: { [CLEARKEY]: licenseUrl } } });
        const type = format === 'smooth' ? 'application/vnd.ms-sstr+xml' : undefined;
        player.load(url, null, type).catch(console.error);
      },
      seekTo: (position) => (video.currentTime = position),
      play: () => video.play(),
      pause: () => video.pause(),
    };
  },

  dashjs(video) {
    const player = dashjs.MediaPlayer().create();
    player.initialize(video, null, true);
    return {
      load({ url, licenseUrl }) {
        if (licenseUrl) player.setProtectionData({ [CLEARKEY]: { serverURL: licenseUrl } });
        player.attachSource(url);
      },
      seekTo: (position) => player.seek(position),
      play: () => player.play(),
      pause: () => player.pause(),
    };
  },

  rxplayer(video) {
    const player = new RxPlayer.default({ videoElement: video });
    return {
      load({ url, format, licenseUrl }) {
        const getLicense = async (body: BodyInit) =>
          (await fetch(licenseUrl ?? '', { method: 'POST', body })).arrayBuffer();
        const keySystems = licenseUrl ? [{ type: CLEARKEY, getLicense }] : [];
        player.loadVideo({ url, transport: format, autoPlay: true, keySystems });
      },
      seekTo: (position) => player.seekTo(position),
      play: () => player.play(),
      pause: () => player.pause(),
    };
  },
};
