import { loopedAudio, loopedVideo } from './looped-tracks';
import { loadLoop, type Loop } from './loops';
import { SCENE, SCENES, type SceneName } from './scenes';
import { textTrack } from './text-tracks';
import type { Language, Track } from './track';

/** The demo's artwork in slow motion, with music, in place of the test card. */
export interface Footage {
  /** Each lasts 8 s. They are shown in turn, round and round. */
  readonly scenes: readonly SceneName[];
  /** A second picture, with the role `sign`. */
  readonly signed?: readonly SceneName[];
  /** Each line has 4 s. They too go round and round. */
  readonly subtitles?: Readonly<Partial<Record<Language, readonly string[]>>>;
}

const BITRATE = 300_000;
const LABELS = { en: 'English', fr: 'Français', de: 'Deutsch', ar: 'العربية' };

/** None of them has rungs, so each is a group of its own. */
export function footageTracks({ scenes, signed, subtitles = {} }: Footage): Track[] {
  const picture = (name: string, role: string, names: readonly SceneName[]): Track => {
    const { width, height } = SCENE;
    const look = { name, id: name, role, width, height, bitrate: BITRATE, delay: 0 };
    return loopedVideo(joined(names), look);
  };
  const music = { id: 'en', language: 'en', label: LABELS.en, role: 'main' } as const;
  const texts = (Object.keys(subtitles) as Language[]).map((language) =>
    textTrack(language, subtitles[language] ?? [], {
      language,
      label: LABELS[language],
      role: 'subtitle',
      codec: 'stpp',
    }),
  );
  return [
    picture('video', 'main', scenes),
    ...(signed ? [picture('signed', 'sign', signed)] : []),
    loopedAudio(loadLoop('scenes/music.m4a'), music),
    ...texts,
  ];
}

function joined(names: readonly SceneName[]): Loop {
  const loops = names.map((name) => {
    if (SCENES.includes(name)) return loadLoop(`scenes/${name}.mp4`);
    throw new RangeError(`There is no scene "${name}". There are: ${SCENES.join(', ')}.`);
  });
  if (!loops[0]) throw new RangeError('Footage needs at least one scene.');
  return { config: loops[0].config, frames: loops.flatMap(({ frames }) => frames) };
}
