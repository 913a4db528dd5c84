import type { Period } from '../../../core/model/timeline';
import type { AvailableTracks, SelectedTracks } from '../../../core/model/tracks';
import { clamp, type Seconds, type TimeRange } from '../../../core/model/units';
import type { DecoderSource } from '../../../core/ports/decoder';
import { needsWholeSegments, type Hardware } from '../../../core/ports/quirks';
import { BOUNDARY_MARGIN, liveStart } from '../../../media/manifest/live-edge';
import type { QualityLevel } from '../../../smooth';
import { sideLoadedTracks } from '../../../subtitles/side-loaded';
import type { Presentation, Stream, Variant } from '../engine/engine';
import { indexed, partsOf, referenceAt, streamsOf, timeOf } from '../tracks/traits';
import { protect } from '../drm/protection';
import { type Choice, TrackList } from '../tracks/track-list';

/** A parsed manifest, with what the core has chosen from it. */
export class Media {
  readonly tracks: TrackList;
  /** Whether Shaka can be given a fragment in parts. It has its own use for them at low latency. */
  readonly takesParts: boolean;
  private choice: Choice = {};

  constructor(
    private readonly source: DecoderSource,
    readonly presentation: Presentation,
    unreadable: readonly QualityLevel[],
    private readonly manifests: { readonly periods: readonly Period[] },
    private readonly device: Hardware,
  ) {
    this.takesParts = !presentation.isLowLatency && !needsWholeSegments(device);
    // Shaka would act on these by itself, changing the speed and loading the next programme.
    presentation.serviceDescription = presentation.nextUrl = null;
    this.tracks = new TrackList(presentation, unreadable);
  }

  /** Has the core choose from what the device can decode, and indexes the streams chosen. */
  choose(dropUndecodable: () => Promise<void>): Promise<SelectedTracks> {
    const { presentation, source } = this;
    const { variants } = presentation;
    const streams = streamsOf(variants);
    // Asking about codecs alone is quick, so the first fragments need not wait for the DRM module.
    const protection = streams.map((stream) => stream.drmInfos);
    streams.forEach((stream) => (stream.drmInfos = []));

    return dropUndecodable()
      .catch(() => undefined) // `settle` says it better.
      .then(() => {
        streams.forEach((stream, index) => (stream.drmInfos = protection[index] ?? []));
        variants.forEach((variant) => (variant.decodingInfos = []));
        return this.chooseAndIndex();
      })
      .then((selected) => {
        // HLS names its key systems only in the playlists that have just been fetched.
        protect(streamsOf(presentation.variants), this.device, source.item.drm);
        return selected;
      });
  }

  available(): AvailableTracks {
    const tracks = this.tracks.available(this.manifests.periods);
    return Object.assign(tracks, { text: tracks.text.concat(sideLoadedTracks(this.source.item)) });
  }

  /** Returns whether the rung is one of the audio beside video. */
  selectRung(id: string): boolean {
    const kind = this.tracks.kindOf(id);
    if (kind) this.choice[kind] = id;
    return kind === 'audioRung';
  }

  selectAudio(id: string): void {
    this.choice.audio = id;
  }

  variant(): Variant | undefined {
    return this.tracks.variantFor(this.choice);
  }

  /** The selected video, if any, and then the audio. */
  streams(): Stream[] {
    const variant = this.variant();
    return variant ? streamsOf([variant]) : [];
  }

  fragmentAt(position: Seconds): TimeRange | undefined {
    const variant = this.variant();
    // A rung has no index until Shaka starts on it, and the rungs' fragments are aligned.
    const candidates = streamsOf((variant ? [variant] : []).concat(this.presentation.variants));
    const type = variant?.video ? 'video' : 'audio';
    const listed =
      candidates.find((stream) => stream.type === type && stream.segmentIndex) ??
      candidates.find((stream) => stream.segmentIndex);
    const reference = listed && referenceAt(listed, position);
    return reference && reference.getStartTime() <= position ? timeOf(reference) : undefined;
  }

  /** Settles where to start. `preloaded` is where an earlier call said to. */
  startPosition(preloaded = NaN): Seconds {
    const start = this.findStart(preloaded);
    // Shaka makes its buffers for a stream's own codecs, whichever period it starts in.
    const [lead] = this.streams();
    const period = lead ? partsOf(lead).findIndex((part) => referenceAt(part, start)) : -1;
    for (const stream of streamsOf(this.presentation.variants)) {
      const { codecs, mimeType } = partsOf(stream)[period] ?? stream;
      Object.assign(stream, { codecs, mimeType });
    }
    return start;
  }

  private findStart(preloaded: Seconds): Seconds {
    const timeline = this.presentation.presentationTimeline;
    const start = timeline.getSeekRangeStart();
    const end = Math.max(start, timeline.getSeekRangeEnd());
    // HLS may name a start, and counts a negative one from the end.
    const named = this.presentation.startTime || undefined;
    const wanted = this.source.startPosition ?? (named && named < 0 ? end + named : named);
    if (wanted !== undefined || !timeline.isDynamic()) return clamp(wanted ?? start, start, end);
    const position = liveStart({ start, end }, this.fragmentAt(end), preloaded);
    // The edge is on a boundary, as Smooth's always is at first. Shaka will not start beyond it.
    if (position > end && position !== preloaded)
      timeline.setDelay(Math.max(timeline.getDelay() - BOUNDARY_MARGIN, 0));
    return position;
  }

  private chooseAndIndex(): Promise<SelectedTracks> {
    this.tracks.settle();
    const live = this.presentation.presentationTimeline.isDynamic();
    const selected = this.source.chooseTracks(this.available(), { live });
    const { rung, audio, audioRung } = selected;
    this.choice = { rung: rung?.id, audio: audio?.id, audioRung: audioRung?.id };
    const variant = this.variant();
    const video = variant?.video;
    if (video && !variant.audio && this.presentation.type === 'HLS')
      this.tracks.dropSeparateAudio();
    // Shaka takes an HLS variant with no CODECS for video, until it has seen the media.
    return Promise.all(this.streams().map(indexed)).then(() =>
      video?.type === 'audio' ? this.chooseAndIndex() : selected,
    );
  }
}
