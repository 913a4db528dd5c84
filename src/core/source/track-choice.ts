import type {
  AudioTrack,
  AvailableTracks,
  SelectedTracks,
  TextTrack,
  TrackPreferences,
  Tracks,
} from '../model/tracks';
import type { BitsPerSecond } from '../model/units';
import { preferencesForAudio, preferencesForText } from '../tracks/preference-store';
import type { ItemSource } from './item-source';

export const NO_TRACKS: Tracks = {
  rungs: [],
  audio: [],
  text: [],
  unsupported: [],
  selected: {},
  adaptive: true,
};

/** Keeps an item's tracks in line with the `TrackSelector`, and with what the viewer has picked. */
export class TrackChoice {
  available: AvailableTracks = NO_TRACKS;
  private audio: AudioTrack | undefined;
  private text: TextTrack | undefined;
  // Preferences cannot tell two tracks of one language and role apart, so picks are held by id.
  private pickedAudio: string | undefined;
  private pickedText: string | undefined;

  constructor(private readonly source: ItemSource) {}

  get selected(): SelectedTracks {
    return { rung: this.source.rungs.current, audio: this.audio, text: this.text };
  }

  get current(): Tracks {
    return { ...this.available, selected: this.selected, adaptive: !this.source.rungs.fixed };
  }

  /** Of the audio beside the rung. Where there is no video, the rung is the audio. */
  get audioBitrate(): BitsPerSecond {
    const hasVideo = this.available.rungs.some(({ height }) => height !== undefined);
    return (hasVideo && this.audio?.bitrate) || 0;
  }

  /** For a decoder that has just read the manifest. */
  chooseAfresh(available: AvailableTracks): SelectedTracks {
    this.available = available;
    this.choose(true);
    return this.selected;
  }

  /** Chooses again, and tells the decoder and the app. */
  update(available = this.available): void {
    const { playhead, services } = this.source;
    if (!playhead) return;
    const { audio, text } = this;
    this.available = available;
    this.choose(false);
    if (this.audio && this.audio.id !== audio?.id) playhead.decoder.selectAudio(this.audio.id);
    if (this.text?.id !== text?.id) playhead.decoder.selectText(this.text?.id);
    services.events.emit('tracks', this.current);
  }

  pickAudio(id: string): void {
    const track = byId(this.available.audio, id);
    if (!track) return;
    this.pickedAudio = id;
    this.source.services.preferences.update(preferencesForAudio(track));
    this.update();
  }

  pickText(id: string | undefined): void {
    const track = byId(this.available.text, id);
    if (id !== undefined && !track) return;
    this.pickedText = id;
    this.source.services.preferences.update(preferencesForText(track));
    this.update();
  }

  pickRung(id: string | undefined): void {
    const rung = byId(this.available.rungs, id);
    if (id !== undefined && !rung) return;
    this.source.rungs.fix(rung);
    this.update();
  }

  preferencesChanged(changes: TrackPreferences): void {
    if ('audioLanguages' in changes || 'audioDescription' in changes) this.pickedAudio = undefined;
    if ('textLanguages' in changes || 'subtitles' in changes || 'captions' in changes) {
      this.pickedText = undefined;
    }
    this.update();
  }

  private choose(afresh: boolean): void {
    const { preferences, ports } = this.source.services;
    const { rungs, audio, text } = this.source.policy('trackSelector')({
      tracks: this.available,
      preferences: preferences.current,
      systemCaptions: ports.platform.captionsEnabled(),
      chosenAudio: byId(this.available.audio, this.pickedAudio),
    });
    this.audio = audio;
    this.text = byId(this.available.text, this.pickedText) ?? text;
    this.source.rungs.allow(rungs, afresh);
  }
}

function byId<Track extends { readonly id: string }>(
  tracks: readonly Track[],
  id: string | undefined,
): Track | undefined {
  return tracks.find((track) => track.id === id);
}
