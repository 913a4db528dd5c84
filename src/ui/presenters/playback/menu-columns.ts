import type { AudioTrack, TextTrack } from '../../../core/model/tracks';
import type { Player } from '../../../core/player/player';
import type { Strings } from '../../config/strings';
import type {
  SubtitleChoice,
  SubtitleSetting,
  SubtitleSettings,
} from '../../storage/subtitle-settings';
import { SUBTITLE_CHOICES } from '../../storage/subtitle-settings';
import { rungName, trackName } from '../wording';

export interface MenuOption {
  readonly label: string;
  readonly selected: boolean;
  readonly choose: () => void;
}

export interface MenuColumn {
  readonly title: string;
  readonly options: readonly MenuOption[];
}

const option = (label: string, selected: boolean, choose: () => void): MenuOption => ({
  label,
  selected,
  choose,
});

export function menuColumns(
  player: Player,
  settings: SubtitleSettings,
  strings: Strings,
  openStyles: () => void,
): MenuColumn[] {
  const { video = [], audio, text, rungs, selected, adaptive, alwaysAdaptive } = player.tracks;
  const languages = named(audio, strings).map(({ id, name }) =>
    option(name, id === selected.audio?.id, () => player.selectAudio(id)),
  );
  // Forced subtitles are the player's business: to the viewer they are part of the picture.
  const optional = text.filter(({ role }) => role !== 'forced');
  const subtitles = named(optional, strings).map(({ id, name }) =>
    option(name, id === selected.text?.id, () => player.selectText(id)),
  );
  const off = option(strings.get('off'), !subtitles.some((entry) => entry.selected), () =>
    player.selectText(undefined),
  );
  const sizes = styleOptions('subtitleSize', settings, strings).concat(
    option(strings.get('moreStyles'), false, openStyles),
  );
  const pictures = video.map(({ id, role, label }, index) =>
    option(
      (role === 'alternate' && label) || strings.get(`picture.${role}`, { number: index + 1 }),
      id === selected.video?.id,
      () => player.selectVideo(id),
    ),
  );
  const automatic = option(strings.get('automatic'), adaptive, () => player.selectRung(undefined));
  const qualities = rungs.map((rung) =>
    option(rungName(rung, rungs), !adaptive && rung.id === selected.rung?.id, () =>
      player.selectRung(rung.id),
    ),
  );

  return [
    { title: strings.get('audio'), options: languages },
    { title: strings.get('subtitles'), options: [off, ...subtitles] },
    { title: strings.get('subtitleSize'), options: text.length ? sizes : [] },
    { title: strings.get('picture'), options: video.length > 1 && !alwaysAdaptive ? pictures : [] },
    {
      title: strings.get('quality'),
      options: alwaysAdaptive ? [] : [automatic, ...qualities.reverse()],
    },
  ].filter(({ options }) => options.length > 0);
}

export function styleColumns(settings: SubtitleSettings, strings: Strings): MenuColumn[] {
  return (Object.keys(SUBTITLE_CHOICES) as SubtitleSetting[]).map((setting) => ({
    title: strings.get(setting),
    options: styleOptions(setting, settings, strings),
  }));
}

function styleOptions(
  setting: SubtitleSetting,
  settings: SubtitleSettings,
  strings: Strings,
): MenuOption[] {
  const isSize = setting === 'subtitleSize';
  const current = isSize ? settings.style.size : settings.chosen(setting);
  const choices: readonly (SubtitleChoice | undefined)[] = SUBTITLE_CHOICES[setting];
  return (isSize ? choices : [undefined, ...choices]).map((choice) =>
    option(strings.get(choice ?? 'default'), choice === current, () =>
      settings.choose(setting, choice),
    ),
  );
}

/** Tracks that would share a name, such as stereo and surround in one language, are told apart. */
function named(
  tracks: readonly (AudioTrack | TextTrack)[],
  strings: Strings,
): { id: string; name: string }[] {
  const names = tracks.map((track) => trackName(track, strings));
  return tracks.map((track, index) => {
    const name = names[index] as string;
    const earlier = names.slice(0, index).filter((other) => other === name).length;
    const { channels = 2 } = track as AudioTrack;
    const mark = channels > 2 ? `${channels - 1}.1` : earlier ? `(${earlier + 1})` : '';
    return { id: track.id, name: `${name} ${mark}`.trim() };
  });
}
