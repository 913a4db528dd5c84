import { PlayerError } from '../../../core/model/errors';
import type { Period } from '../../../core/model/timeline';
import type { AudioTrack, AvailableTracks, TextTrack } from '../../../core/model/tracks';
import type { UnsupportedTrack, VideoTrack } from '../../../core/model/tracks';
import { distinct } from '../../../core/utilities/distinct';
import { CodecLadders } from '../../../media/tracks/codec-ladder';
import { bestWithin, prefer } from '../../../media/tracks/nearest';
import { unreadableLevel } from '../../../media/tracks/unreadable-level';
import type { QualityLevel } from '../../../smooth';
import type { Presentation, Stream, Variant } from '../engine/engine';
import type { Picture } from './pictures';
import { heightOf, rungsOf } from './rungs';
import { type Named, StreamNames } from './stream-names';
import { languageOf, leadOf, streamsOf, textRole } from './traits';

/** What the core has chosen, by id. */
export interface Choice {
  rung?: string;
  audio?: string;
  /** Of the audio beside video. Left out, the best. */
  audioRung?: string;
}

/** A variant, as the core knows its halves. */
interface Pairing {
  readonly variant: Variant;
  readonly lead: Named;
  readonly audio?: Named;
}

const isAllowed = (variant: Variant): boolean =>
  variant.allowedByApplication && variant.allowedByKeySystem;

/** Shaka pairs each video with each audio stream; the core chooses the two apart. */
export class TrackList {
  /** Shaka removes from the presentation what it cannot play, so this remembers. */
  private listed: readonly Variant[];
  private decodable: readonly Stream[] = [];
  private names = new StreamNames(false);
  private namedFrom?: readonly Variant[];
  private readonly ladders = new CodecLadders<Pairing>(({ lead, audio }) => ({
    // Shaka cannot go from muxed audio to separate audio in mid-play.
    ladder: `${lead.family} ${!audio}`,
    rungId: lead.rungId,
    height: heightOf(lead),
  }));

  constructor(
    private readonly presentation: Presentation,
    private readonly unreadable: readonly QualityLevel[],
  ) {
    this.listed = presentation.variants.slice();
  }

  /** Call once Shaka has dropped the codecs that the device lacks. Throws if nothing is left. */
  settle(): void {
    const { presentation } = this;
    const isHls = presentation.type === 'HLS';
    this.decodable = streamsOf(presentation.variants);
    this.names = new StreamNames(isHls);
    this.namedFrom = undefined;
    if (!this.playable().length) {
      const codecs = distinct(streamsOf(this.listed).map(({ codecs }) => codecs));
      throw new PlayerError(
        'UNSUPPORTED_CODEC',
        `This device cannot decode the stream (${codecs.join(', ')}). Offer H.264 and AAC as well, at a size that it can show.`,
      );
    }
    if (isHls) this.pairAcrossGroups();
  }

  /**
   * Shaka gives HLS no duration, and no refreshes, until it has a playlist of each type on offer.
   * So a muxed ladder must lose the variants with separate audio, which would never be played.
   */
  dropSeparateAudio(): void {
    const isKept = ({ audio }: Variant): boolean => !audio || !!audio.segmentIndex;
    this.listed = this.listed.filter(isKept);
    this.presentation.variants = this.presentation.variants.filter(isKept);
  }

  available(periods: readonly Period[]): AvailableTracks {
    const playable = this.playable();
    const pictures = playable.filter(({ variant }) => variant.video).map(({ lead }) => lead);
    const sounds = playable.map(({ audio }) => audio).filter(Boolean) as Named[];
    const video = byTrack(pictures).map((all): VideoTrack => ({
      ...(all[0].track as Picture),
      rungs: rungsOf(all, periods),
    }));
    const audio = byTrack(sounds).map((all): AudioTrack => {
      const rungs = rungsOf(all, periods);
      const best = all.reduce((a, b) => (b.bitrate > a.bitrate ? b : a));
      const levels = video.length ? distinct(rungs, ({ bitrate }) => bitrate) : rungs;
      return {
        ...(best.track as AudioTrack),
        default: all.some(({ stream }) => stream.primary),
        rungs: video.length && levels.length < 2 ? undefined : levels,
      };
    });
    const main = video.find(({ role }) => role === 'main') ?? video[0] ?? audio[0];
    const allowed = streamsOf(this.presentation.variants.filter(isAllowed));
    return {
      rungs: main?.rungs ?? [],
      video: video.map((track) =>
        track.role === 'main' && track !== main ? { ...track, role: 'alternate' } : track,
      ),
      audio,
      text: this.presentation.textStreams.map((stream) => this.textTrack(stream)),
      unsupported: streamsOf(this.listed)
        .filter((stream) => allowed.indexOf(stream) < 0 || this.decodable.indexOf(stream) < 0)
        .map((stream) => this.leftOut(stream))
        .concat(this.unreadable.map(unreadableLevel)),
    };
  }

  /** The variant for a choice, or the nearest one below it that can still play. */
  variantFor({ rung, audio, audioRung }: Choice): Variant | undefined {
    const wanted = this.names.withRungId(rung);
    const level = this.names.withRungId(audioRung)?.bitrate ?? Infinity;
    let pool = prefer(this.playable(), (one) => one.audio?.track.id === audio);
    pool = prefer(pool, ({ lead }) => lead.track.id === wanted?.track.id);
    pool = prefer(pool, ({ lead }) => lead.rungId === rung);
    pool = bestWithin(pool, ({ lead }) => lead.bitrate, wanted?.bitrate ?? 0);
    return bestWithin(pool, (one) => one.audio?.bitrate ?? 0, level)[0]?.variant;
  }

  /** Which part of a choice a rung is for, if the rung exists. */
  kindOf(id: string): 'rung' | 'audioRung' | undefined {
    const stream = this.names.withRungId(id)?.stream;
    return stream && (this.rungIdOf(stream) ? 'rung' : 'audioRung');
  }

  /** Nothing for the audio that plays beside video, which belongs to every rung. */
  rungIdOf(stream: Stream): string | undefined {
    const isLead = stream.type === 'video' || !this.decodable.some(({ type }) => type === 'video');
    return isLead ? this.names.of(stream)?.rungId : undefined;
  }

  textStream(id: string | undefined): Stream | undefined {
    return this.presentation.textStreams.find((stream) => this.textTrack(stream).id === id);
  }

  /** One ladder of each picture, or else all the audio. */
  private playable(): Pairing[] {
    const { names, presentation } = this;
    // A refresh brings back what was dropped, until Shaka has asked the device about it again.
    const variants = presentation.variants.filter(
      (variant) =>
        variant.decodingInfos.some(({ supported }) => supported) ||
        streamsOf([variant]).every((stream) => this.decodable.indexOf(stream) >= 0),
    );
    if (this.namedFrom !== presentation.variants || !streamsOf(variants).every((s) => names.of(s)))
      names.learn(variants);
    this.namedFrom = presentation.variants;
    const all = variants.filter(isAllowed).map((variant) => ({
      variant,
      lead: names.of(leadOf(variant)) as Named,
      audio: names.of(variant.audio),
    }));
    const seen = all.filter(({ variant }) => variant.video);
    if (!seen.length) return all;
    const ids = distinct(seen.map(({ lead }) => lead.track.id));
    const waysTo = (id: string): Pairing[] => seen.filter(({ lead }) => lead.track.id === id);
    return ([] as Pairing[]).concat(...ids.map((id) => this.ladders.choose(id, waysTo(id))));
  }

  /** An HLS rung whose audio group lacks a track borrows it from another group. */
  private pairAcrossGroups(): void {
    const { variants } = this.presentation;
    const pairings = this.playable().filter(({ variant }) => variant.video && variant.audio);
    const apart = pairings.filter(({ audio }) => !audio?.stream.isAudioMuxedInVideo);
    const sounds = distinct(apart, ({ audio }) => audio?.track.id);
    let id = Math.max(...this.listed.map((variant) => variant.id));
    for (const { variant, lead } of distinct(pairings, (one) => one.lead.rungId)) {
      const own = pairings.filter((one) => one.lead.rungId === lead.rungId);
      for (const { audio, variant: donor } of sounds) {
        if (own.some((one) => one.audio?.track.id === audio?.track.id)) continue;
        const { language } = donor;
        variants.push({ ...variant, id: ++id, audio: donor.audio, language, decodingInfos: [] });
      }
    }
  }

  private textTrack(stream: Stream): TextTrack {
    return {
      id: `text-${this.presentation.textStreams.indexOf(stream)}`,
      language: languageOf(stream),
      label: stream.label ?? undefined,
      role: textRole(stream),
      default: stream.primary,
    };
  }

  private leftOut(stream: Stream): UnsupportedTrack {
    const holds = ({ video, audio }: Variant): boolean => video === stream || audio === stream;
    const holders = this.presentation.variants.filter(holds);
    let reason: UnsupportedTrack['reason'] = 'codec';
    if (holders.some((variant) => !variant.allowedByKeySystem)) reason = 'output-restricted';
    else if (holders.some((variant) => !variant.allowedByApplication)) reason = 'size';
    else if (!holders.length && this.decodable.indexOf(stream) >= 0) reason = 'key-system';
    const type = stream.type as 'video' | 'audio';
    return {
      type,
      codec: stream.codecs,
      bitrate:
        stream.bandwidth || (type === 'video' ? this.listed.find(holds)?.bandwidth : undefined),
      height: stream.height,
      language: type === 'audio' ? languageOf(stream) : undefined,
      reason,
    };
  }
}

function byTrack(streams: readonly Named[]): [Named, ...Named[]][] {
  return distinct(streams.map(({ track }) => track.id)).map(
    (id) => distinct(streams).filter(({ track }) => track.id === id) as [Named, ...Named[]],
  );
}
