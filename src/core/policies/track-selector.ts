import type { TrackSelector } from '../model/policies';
import type { AudioTrack, Rung, TextTrack, TrackPreferences } from '../model/tracks';
import { languageRank, regionRank } from './language';

export const defaultTrackSelector: TrackSelector = (input) => {
  const { tracks, preferences } = input;
  const audio = input.chosenAudio ?? chooseAudio(tracks.audio, preferences);
  const spoken = audio ? [audio.language] : [];
  const subtitles = preferences.subtitles ?? input.systemCaptions;
  const text = subtitles ? chooseSubtitles(tracks.text, preferences, spoken) : undefined;
  const rungs = tracks.rungs.filter((rung) => !exceededLimit(rung, preferences));
  return {
    rungs: rungs.length > 0 ? rungs : tracks.rungs.slice(0, 1),
    audio,
    text: text ?? chooseForced(tracks.text, spoken),
  };
};

/** The preference that rules a rung out, if one does. */
export function exceededLimit(
  rung: Rung,
  { maxHeight = Infinity, maxBitrate = Infinity }: TrackPreferences,
): 'max-height' | 'max-bitrate' | undefined {
  if ((rung.height ?? 0) > maxHeight) return 'max-height';
  return rung.bitrate > maxBitrate ? 'max-bitrate' : undefined;
}

function chooseAudio(
  tracks: readonly AudioTrack[],
  { audioLanguages = [], audioDescription = false }: TrackPreferences,
): AudioTrack | undefined {
  // The stream's own language comes last, so that description is not sought in a foreign one.
  const usual = tracks.find((track) => track.default) ?? tracks.find(({ role }) => role === 'main');
  const wanted = audioLanguages.concat(usual?.language ?? []);
  return best(tracks, [
    ({ language }) => languageRank(language, wanted),
    ({ role }) => Number((role === 'description') !== audioDescription),
    ({ role }) => Number(role === 'commentary'),
    ({ language }) => regionRank(language, wanted),
    (track) => Number(!track.default),
    ({ role }) => Number(role !== 'main'),
  ]);
}

function chooseSubtitles(
  tracks: readonly TextTrack[],
  preferences: TrackPreferences,
  spoken: readonly string[],
): TextTrack | undefined {
  const { textLanguages = [], audioLanguages = [] } = preferences;
  const full = tracks.filter(({ role }) => role !== 'forced');
  const usual = full.find((track) => track.default);
  const wanted = textLanguages.concat(audioLanguages, usual?.language ?? [], spoken);
  // The TV's setting is there for viewers who cannot hear, so it asks for captions.
  const captions = preferences.captions ?? preferences.subtitles === undefined;
  return best(full, [
    ({ language }) => languageRank(language, wanted),
    ({ language }) => regionRank(language, wanted),
    ({ role }) => Number((role === 'caption') !== captions),
    (track) => Number(!track.default),
  ]);
}

function chooseForced(
  tracks: readonly TextTrack[],
  spoken: readonly string[],
): TextTrack | undefined {
  const wanted = spoken.concat('und');
  const rank = ({ language }: TextTrack): number => languageRank(language, wanted);
  return best(
    tracks.filter((track) => track.role === 'forced' && rank(track) < Infinity),
    [rank, ({ language }) => regionRank(language, wanted)],
  );
}

/** The track of lowest cost. Each cost breaks the ties of the one before; then the first wins. */
function best<Track>(
  tracks: readonly Track[],
  costs: readonly ((track: Track) => number)[],
): Track | undefined {
  return costs.reduce((tied, cost) => {
    const lowest = Math.min(...tied.map(cost));
    return tied.filter((track) => cost(track) === lowest);
  }, tracks)[0];
}
