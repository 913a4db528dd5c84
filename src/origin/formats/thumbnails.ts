import type { Resource } from '../http/messages';
import { readMedia } from '../media/loops';
import { SCENE, SPRITE, tileOf, type SceneName } from '../media/scenes';
import { timing } from '../media/subtitles';
import type { Presentation } from '../streams/presentation';

/** For a title of footage: a WebVTT file whose cues name tiles of a sprite, and that sprite. */
export function thumbnailResource(
  { scenes, schedule }: Presentation,
  path: string,
): Resource | undefined {
  if (!scenes || schedule.onAir) return undefined;
  if (path === 'sprite.jpg') {
    return {
      kind: 'file',
      reply: () => ({ type: 'image/jpeg', body: readMedia('scenes/sprite.jpg') }),
    };
  }
  if (path !== 'thumbnails.vtt') return undefined;
  const { end } = schedule.extent;
  const cues = Array.from({ length: Math.ceil(end / SCENE.duration) }, (_, index) => {
    const start = index * SCENE.duration;
    const tile = tileOf(scenes[index % scenes.length] as SceneName);
    const times = timing({ start, end: Math.min(start + SCENE.duration, end) });
    return `${times}\nsprite.jpg#xywh=${[...tile, SPRITE.width, SPRITE.height].join()}\n`;
  });
  return {
    kind: 'file',
    reply: () => ({ type: 'text/vtt', body: ['WEBVTT\n', ...cues].join('\n') }),
  };
}
