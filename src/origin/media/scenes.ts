/** The loops in `media/scenes`, in the order of their tiles in its sprite. */
export const SCENES = [
  ...(['high-passes', 'northern-light', 'night-shift', 'sea-of-sand'] as const),
  ...(['outer-worlds', 'last-lighthouse', 'lantern-one', 'lantern-news'] as const),
  ...(['lantern-sport', 'lantern-wild', 'lantern-music', 'first-light'] as const),
  ...(['slow-water', 'red-planet', 'winter-wood', 'sleep-sounds'] as const),
  ...(['last-lighthouse-signed', 'outer-worlds-trailer', 'lantern-sport-trailer'] as const),
] as const;

export type SceneName = (typeof SCENES)[number];

/** In pixels and seconds. Key frames are most of a scene's bytes, so they are far apart. */
export const SCENE = { width: 1280, height: 720, duration: 8, keyFrameEvery: 4 } as const;

export const SPRITE = { columns: 5, width: 320, height: 180 } as const;

/** The top left corner of a scene's tile. */
export function tileOf(scene: SceneName): [x: number, y: number] {
  const { columns, width, height } = SPRITE;
  const index = SCENES.indexOf(scene);
  return [(index % columns) * width, Math.floor(index / columns) * height];
}
