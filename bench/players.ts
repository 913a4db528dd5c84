export type Format = 'dash' | 'smooth';
export const FORMATS: readonly Format[] = ['dash', 'smooth'];
export const FORMAT_NAMES = { dash: 'DASH', smooth: 'Smooth' };

const peer = (path: string) => `/bench/node_modules/${path}`;

/** Each player's name, and the scripts that it needs for a format. */
export const PLAYERS = {
  smp: { name: 'smp-tv', scripts: () => ['/dist/smp.js'] },
  shaka: {
    name: 'Shaka',
    // Shaka 5 has no SmoothStreaming.
    scripts: (format: Format) =>
      format === 'dash'
        ? ['/shaka/shaka-player.compiled.js']
        : [
            'codem-isoboxer/dist/iso_boxer.min.js',
            'shaka-player-4/dist/shaka-player.compiled.js',
          ].map(peer),
  },
  dashjs: {
    name: 'dash.js',
    scripts: () => ['all', 'mss'].map((part) => peer(`dashjs/dist/modern/umd/dash.${part}.min.js`)),
  },
  rxplayer: { name: 'RxPlayer', scripts: () => ['/rx-player.js'] },
};

export type PlayerId = keyof typeof PLAYERS;
export const PLAYER_IDS = Object.keys(PLAYERS) as PlayerId[];
