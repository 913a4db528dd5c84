import type { Brushes } from './brushes';
import { faded, W } from './brushes';
import {
  aurora,
  balloon,
  dune,
  globe,
  lantern,
  lighthouse,
  planet,
  rings,
  skyline,
  soundWave,
  yacht,
} from './subjects';

export type Scene = (b: Brushes) => void;

export const dusk: Scene = (b) => {
  b.wash(['#0d1236', '#3a2466', '#b0476e', '#ff9a52'], 0, 600);
  b.stars(160, 380);
  b.ridge(560, 50, 0.48, ['#55285e', '#7c3563']);
  b.ridge(620, 44, 0.45, ['#2c1845', '#43204f']);
  b.forest(b.ridge(690, 24, 0.35, ['#120d28', '#120d28']), 70, 70, '#120d28');
};

/** By the id of the catalogue item. The subject stands right of centre, clear of the hero's text. */
export const SCENES: Record<string, Scene> = {
  'high-passes'(b) {
    b.wash(['#1c2a63', '#7a4f94', '#f0808a', '#ffd29a'], 0, 430);
    b.sun([880, 235], 50, '#fff4d8', '#ffb07a');
    b.clouds(12, 70, 280, '#ffc0a8');
    b.ridge(335, 100, 0.53, ['#b56f9a', '#f7b39c']);
    b.ridge(405, 105, 0.52, ['#6d4c8f', '#d98a9a']);
    b.ridge(490, 90, 0.5, ['#3b3273', '#8c5f93']);
    b.forest(b.ridge(590, 60, 0.42, ['#1f2150', '#43376e']), 150, 46, '#1f2150');
    b.forest(b.ridge(700, 40, 0.35, ['#0e1230', '#0e1230']), 44, 130, '#0e1230');
  },
  'northern-light'(b) {
    b.wash(['#040a22', '#082a44', '#0f5a5e'], 0, 560);
    b.stars(420, 520);
    aurora(b, 330, '#35e0c8', 2.2);
    aurora(b, 440, '#5dffa0', 0.4);
    b.ridge(500, 56, 0.52, ['#0c2f48', '#15585f']);
    b.forest(b.ridge(560, 10, 0.4, ['#04141f', '#04141f']), 130, 74, '#04141f');
    b.mirror(575, ['#04142060', '#040a18d0']);
  },
  'night-shift'(b) {
    b.wash(['#0a0a2e', '#35185e', '#c2366f', '#ff8a5c'], 0, 560);
    b.stars(90, 260);
    b.sun([1060, 140], 36, '#ffe9e0', '#a05ad0');
    skyline(b, 540, 380, '#4a2168', '#ffb0c8');
    skyline(b, 540, 290, '#25124a', '#7fe3ff');
    skyline(b, 540, 160, '#0d0926', '#ffd27a');
    b.mirror(540, ['#1a0c3860', '#07061ce0']);
  },
  'sea-of-sand'(b) {
    b.wash(['#175a7a', '#6aa5a4', '#ffdca0'], 0, 400);
    b.sun([700, 200], 44, '#fffbe8', '#ffe2a0');
    dune(b, [380, 330], ['#f7c587', '#e8a066'], '#cf8a62');
    dune(b, [1010, 300], ['#f9b565', '#dd7f42'], '#a8543c');
    dune(b, [640, 430], ['#f29b47', '#c45a2c'], '#7d3430');
    dune(b, [1130, 560], ['#d9742f', '#93391f'], '#4e1f26');
  },
  'outer-worlds'(b) {
    b.wash(['#05051a', '#141046']);
    b.glow([420, 560], 700, '#5a2ab0');
    b.glow([1150, 80], 560, '#1a6ac0');
    b.stars(520, 1400);
    rings(b, [830, 320], 190, 'far');
    planet(b, [830, 320], 190, [
      '#e8c9a0',
      '#f7e3c0',
      '#d29a68',
      '#f2d2a0',
      '#c07c58',
      '#ecc090',
      '#9a5a48',
    ]);
    rings(b, [830, 320], 190, 'near');
    planet(b, [440, 190], 30, ['#d8ecff', '#7fa8d8']);
  },
  'last-lighthouse'(b) {
    b.wash(['#0a1730', '#24466e', '#7f8fa8', '#f0b58a'], 0, 480);
    b.stars(110, 260);
    b.clouds(20, 180, 440, '#1c3358');
    b.sea(470, ['#3f587c', '#0a162c'], 900, '#ffe2b0');
    lighthouse(b, [900, 440]);
  },
  'lantern-one'(b) {
    dusk(b);
    for (let i = 0; i < 34; i++) {
      const [x, y, size] = [b.random(200, W), b.random(40, 520), 10 + b.random() ** 3 * 46];
      b.glow([x, y], size * 2.4, '#ffa040', 0.6);
      lantern(b, [x, y], size);
    }
    b.glow([830, 280], 420, '#ffa040', 0.9);
    lantern(b, [830, 280], 230);
  },
  'lantern-news'(b) {
    b.wash(['#050d2c', '#0a2460']);
    globe(b, [830, 340], 270);
  },
  'lantern-sport'(b) {
    b.wash(['#1565c0', '#5db4ee', '#e2f4fb'], 0, 450);
    b.clouds(22, 120, 400, '#ffffff');
    b.ridge(440, 20, 0.45, ['#7fb2d4', '#b4d8ea']);
    b.sea(450, ['#1f93c4', '#06356e'], 640, '#ffffff');
    yacht(b, [350, 474], 130, '#20c0a8');
    yacht(b, [1120, 490], 190, '#ffc83d');
    yacht(b, [760, 550], 430, '#f0443c');
  },
  'lantern-wild'(b) {
    b.wash(['#7cb8a0', '#f5f0b8'], 0, 380);
    b.sun([850, 190], 44, '#ffffea', '#fff2a8');
    b.forest(b.ridge(340, 46, 0.35, ['#8fb98f', '#dde6ac']), 220, 50, '#92bb90');
    b.forest(b.ridge(440, 46, 0.35, ['#569572', '#a9cb94']), 140, 90, '#569572');
    b.forest(b.ridge(560, 40, 0.35, ['#24634f', '#5a9870']), 70, 150, '#24634f');
    b.forest(b.ridge(700, 30, 0.35, ['#0a2c29', '#0a2c29']), 17, 330, '#0a2c29');
  },
  'lantern-music'(b) {
    b.wash(['#14062e', '#2c0a4a']);
    b.glow([820, 330], 720, '#d02a90', 0.75);
    for (let i = 0; i < 40; i++) {
      b.disc(
        [b.random(0, W), b.random(0, 720)],
        b.random(8, 46),
        faded('#ff9ad0', b.random(0.03, 0.1)),
      );
    }
    soundWave(b, 330);
  },
  'first-light'(b) {
    b.wash(['#4f86c6', '#e9b8b8', '#ffe2ae'], 0, 540);
    b.sun([560, 490], 40, '#fffbe8', '#ffd08a');
    b.clouds(12, 120, 420, '#fff0e0');
    b.ridge(530, 40, 0.42, ['#c49aac', '#fbd2b0']);
    b.ridge(600, 46, 0.38, ['#846a9a', '#dba7a8']);
    b.ridge(690, 40, 0.35, ['#443c6c', '#6c5684']);
    balloon(b, [330, 330], 24, ['#6c5aa8', '#f6d8c8']);
    balloon(b, [590, 200], 46, ['#1f8f9a', '#fdf0d8']);
    balloon(b, [1130, 360], 54, ['#f2a52e', '#7a3a6a']);
    balloon(b, [860, 210], 125, ['#d93f48', '#ffe6c0']);
  },
  'slow-water'(b) {
    b.wash(['#2a6f9e', '#9fd0d8', '#fdeccb'], 0, 400);
    b.clouds(14, 60, 260, '#ffffff');
    b.ridge(270, 100, 0.54, ['#f2f6fa', '#6f9cbc', '#8fb8c8']);
    b.ridge(360, 60, 0.5, ['#2f6684', '#6aa0b0']);
    b.forest(b.ridge(425, 10, 0.4, ['#123c48', '#123c48']), 210, 52, '#123c48');
    b.mirror(440, ['#1a6a8040', '#08304cc0']);
  },
  'red-planet'(b) {
    b.wash(['#3a1c22', '#a8573c', '#e8a878'], 0, 470);
    b.sun([850, 290], 20, '#f2fbff', '#8cc0f0');
    b.glow([850, 290], 340, '#9cc8f0', 0.6);
    planet(b, [1090, 130], 26, ['#e8cdb8', '#a07860']);
    b.ridge(410, 50, 0.5, ['#a85c44', '#d48e68']);
    b.ridge(500, 70, 0.5, ['#76321f', '#b0603c']);
    b.ridge(640, 70, 0.52, ['#3a1512', '#5c2418']);
  },
  'winter-wood'(b) {
    b.wash(['#6486b8', '#d4dcf0', '#ffe6dc'], 0, 440);
    b.sun([820, 250], 40, '#ffffff', '#ffe8d8');
    b.forest(b.ridge(420, 30, 0.3, ['#c4d0e8', '#eef0fa']), 160, 70, '#aebddc');
    b.forest(b.ridge(520, 34, 0.28, ['#f6f8ff', '#c0cfec']), 44, 150, '#6a85b4');
    b.forest(b.ridge(650, 34, 0.25, ['#ffffff', '#a9bde2']), 11, 340, '#233c68');
    b.stars(500, 3000);
  },
  'sleep-sounds'(b) {
    b.wash(['#050a24', '#14285c', '#3a5a9a'], 0, 430);
    b.stars(300, 420);
    b.sun([840, 210], 66, '#f4f6ff', '#6f94e0');
    b.clouds(9, 230, 390, '#1a2c60');
    b.sea(430, ['#1e3a78', '#040a20'], 840, '#e4ecff');
  },
};

export const seedOf = (id: string): number => Object.keys(SCENES).indexOf(id) + 11;
