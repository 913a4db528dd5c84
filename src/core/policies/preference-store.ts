import type { AudioTrack, TextTrack, TrackPreferences } from '../model/tracks';
import type { Persistence } from '../ports/persistence';
import { readStored, updateStored, type StoredFields } from '../ports/stored';

const KEY = 'smp-tv.tracks';
const VERSION = 1;

const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isLimit = (value: unknown): boolean => typeof value === 'number' && value > 0;
const isLanguages = (value: unknown): boolean =>
  Array.isArray(value) && value.every((language) => typeof language === 'string');

const IS_VALID: Record<keyof TrackPreferences, (value: unknown) => boolean> = {
  audioLanguages: isLanguages,
  audioDescription: isBoolean,
  subtitles: isBoolean,
  captions: isBoolean,
  textLanguages: isLanguages,
  maxHeight: isLimit,
  maxBitrate: isLimit,
};

/** The viewer's standing choices. Those that cannot be stored still hold until the app closes. */
export class PreferenceStore {
  private preferences: TrackPreferences = {};
  private unsaved: TrackPreferences = {};

  constructor(private readonly persistence: Persistence) {
    this.refresh();
  }

  get current(): TrackPreferences {
    return this.preferences;
  }

  /** Merges the changes in. `undefined` clears a field. */
  update(changes: TrackPreferences): void {
    this.unsaved = { ...this.unsaved, ...changes };
    this.refresh();
    if (updateStored(this.persistence, KEY, VERSION, this.unsaved)) this.unsaved = {};
  }

  private refresh(): void {
    this.preferences = validFields({
      ...readStored(this.persistence, KEY, VERSION),
      ...this.unsaved,
    });
  }
}

function validFields(fields: StoredFields): TrackPreferences {
  const valid: Record<string, unknown> = {};
  for (const name of Object.keys(IS_VALID) as (keyof TrackPreferences)[]) {
    if (IS_VALID[name](fields[name])) valid[name] = fields[name];
  }
  return valid;
}

/** What picking this track says about the viewer. */
export function preferencesForAudio({ language, role }: AudioTrack): TrackPreferences {
  const audioDescription = role === 'description';
  return language === 'und'
    ? { audioDescription }
    : { audioDescription, audioLanguages: [language] };
}

/** As `preferencesForAudio`. Forced subtitles are what shows when subtitles are off. */
export function preferencesForText(track: TextTrack | undefined): TrackPreferences {
  if (!track || track.role === 'forced') return { subtitles: false };
  const shown = { subtitles: true, captions: track.role === 'caption' };
  return track.language === 'und' ? shown : { ...shown, textLanguages: [track.language] };
}
