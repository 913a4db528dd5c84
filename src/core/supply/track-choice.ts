import type { TrackSelector } from '../model/policies';
import type {
  AudioTrack,
  AvailableTracks,
  Rung,
  SelectedTracks,
  TextTrack,
  TrackPreferences,
  Tracks,
  VideoTrack,
} from '../model/tracks';
import {
  preferencesForAudio,
  preferencesForText,
  type PreferenceStore,
} from '../policies/preference-store';
import type { DecoderStatus } from '../ports/decoder';
import type { Events } from '../ports/events';
import type { ItemState } from './playhead';
import type { RungSwitcher } from './rung-switcher';

export const NO_TRACKS: Tracks = {
  rungs: [],
  video: [],
  audio: [],
  text: [],
  unsupported: [],
  selected: {},
  adaptive: true,
};

/** What the viewer wants, whatever the item. */
export interface Viewer {
  readonly preferences: Pick<PreferenceStore, 'current' | 'update'>;
  /** The TV's own caption setting. */
  wantsCaptions(): boolean;
}

type Rungs = Pick<
  RungSwitcher,
  | 'current'
  | 'fixed'
  | 'canSelect'
  | 'audioRung'
  | 'list'
  | 'playBeside'
  | 'allow'
  | 'allowAudio'
  | 'changeTrack'
  | 'fix'
>;

/** Keeps an item's tracks in line with the `TrackSelector`, and with what the viewer has picked. */
export class TrackChoice {
  /** What the decoder offers, with the rungs of the selected track. */
  private available: AvailableTracks = NO_TRACKS;
  private offered: AvailableTracks = NO_TRACKS;
  private periodId = '';
  private video: VideoTrack | undefined;
  private audio: AudioTrack | undefined;
  private text: TextTrack | undefined;
  // Preferences cannot tell two tracks of one language and role apart, so picks are held by id.
  private pickedVideo: string | undefined;
  private pickedAudio: string | undefined;
  private pickedText: string | undefined;

  constructor(
    private readonly item: ItemState,
    private readonly rungs: Rungs,
    private readonly viewer: Viewer,
    private readonly events: Events,
  ) {}

  get selected(): SelectedTracks {
    const { video, audio, text, rungs } = this;
    const listed = byId(this.available.rungs, rungs.current?.id) ?? rungs.current;
    const inPeriod = listed?.periods?.[this.periodId];
    const rung = listed && inPeriod ? { ...listed, ...inPeriod } : listed;
    return { rung, video, audio, audioRung: rungs.audioRung, text };
  }

  get current(): Tracks {
    const { fixed, canSelect } = this.rungs;
    const tracks = { ...this.available, selected: this.selected, adaptive: !fixed };
    return canSelect ? tracks : { ...tracks, alwaysAdaptive: true };
  }

  /** For a decoder that has just read the manifest. */
  chooseAfresh(available: AvailableTracks): SelectedTracks {
    this.offered = available;
    this.choose(true);
    return this.selected;
  }

  /** For a decoder that has loaded without asking, and so knows of no choice. */
  forget(): void {
    this.audio = this.text = undefined;
  }

  /** Chooses again, and tells the decoder and the app. */
  update(available = this.offered): void {
    const { playhead } = this.item;
    if (!playhead) return;
    const { audio, text } = this;
    this.offered = available;
    this.choose(false);
    if (this.audio && this.audio.id !== audio?.id) playhead.selectAudio(this.audio.id);
    if (this.text?.id !== text?.id) playhead.selectText(this.text?.id);
    this.announce();
  }

  announce(): void {
    if (this.item.playhead) this.events.emit('tracks', this.current);
  }

  /** Tells the app when playback reaches a period in which the rung is something else. */
  followPeriod({ position }: DecoderStatus): void {
    const { playhead } = this.item;
    const { periods } = byId(this.available.rungs, this.rungs.current?.id) ?? {};
    if (!playhead || !periods) return;
    const before = periods[this.periodId];
    const reached = playhead.timeline().periods.filter(({ start }) => start <= position);
    this.periodId = reached.pop()?.id ?? '';
    if (periods[this.periodId] !== before) this.announce();
  }

  pickVideo(id: string): void {
    if (!this.rungs.canSelect || !byId(this.available.video ?? [], id)) return;
    this.pickedVideo = id;
    this.update();
  }

  pickAudio(id: string): void {
    const track = byId(this.available.audio, id);
    if (!track) return;
    this.pickedAudio = id;
    this.viewer.preferences.update(preferencesForAudio(track));
    this.update();
  }

  pickText(id: string | undefined): void {
    const track = byId(this.available.text, id);
    if (id !== undefined && !track) return;
    this.pickedText = id;
    this.viewer.preferences.update(preferencesForText(track));
    this.update();
  }

  pickRung(id: string | undefined): void {
    const rung = byId(this.available.rungs, id);
    if (!this.rungs.canSelect || (id !== undefined && !rung)) return;
    this.rungs.fix(rung);
    this.update();
  }

  preferencesChanged(changes: TrackPreferences): void {
    if ('audioLanguages' in changes || 'audioDescription' in changes) this.pickedAudio = undefined;
    if ('textLanguages' in changes || 'subtitles' in changes || 'captions' in changes) {
      this.pickedText = undefined;
    }
    this.update();
  }

  private get hasVideo(): boolean {
    return !!this.video || this.offered.rungs.some(({ height }) => height !== undefined);
  }

  /** The track whose rungs are adapted among, if it names them. */
  private get lead(): VideoTrack | AudioTrack | undefined {
    const track = this.hasVideo ? this.video : this.audio;
    return track?.rungs && track;
  }

  private choose(afresh: boolean): void {
    const { offered, rungs, lead: before } = this;
    const { video = [] } = offered;
    const picked = byId(video, this.pickedVideo);
    let answer = this.ask(picked?.rungs ?? offered.rungs);
    this.video =
      picked ??
      byId(video, answer.video?.id) ??
      video.find(({ role }) => role === 'main') ??
      video[0];
    this.audio = answer.audio;
    const { lead } = this;
    if (lead?.rungs && lead.rungs !== this.available.rungs) answer = this.ask(lead.rungs);
    this.text = byId(offered.text, this.pickedText) ?? answer.text;
    rungs.playBeside(this.hasVideo ? this.audio : undefined);
    if (afresh || lead?.id === before?.id) rungs.allow(answer.rungs, afresh);
    else rungs.changeTrack(answer.rungs, this.video && 0);
    rungs.allowAudio();
  }

  private ask(rungs: readonly Rung[]): ReturnType<TrackSelector> {
    this.rungs.list(rungs);
    this.available = { video: [], ...this.offered, rungs };
    return this.item.policy('trackSelector')({
      tracks: this.available,
      preferences: this.viewer.preferences.current,
      systemCaptions: this.viewer.wantsCaptions(),
      chosenAudio: byId(this.offered.audio, this.pickedAudio),
    });
  }
}

function byId<Track extends { readonly id: string }>(
  tracks: readonly Track[],
  id: string | undefined,
): Track | undefined {
  return tracks.find((track) => track.id === id);
}
