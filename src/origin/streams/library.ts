import { dashResource } from '../formats/dash';
import { hlsResource } from '../formats/hls';
import { progressiveResource } from '../formats/progressive';
import { smoothResource } from '../formats/smooth';
import { thumbnailResource } from '../formats/thumbnails';
import { refusal, type OriginRequest, type Resource } from '../http/messages';
import type { ChannelOptions, TitleOptions } from './options';
import { presentationOf, type Presentation } from './presentation';
import { ChannelSchedule, TitleSchedule, type Schedule } from './schedule';

/** A stream's URL in each format. Only Smooth and DASH can be protected. */
export interface Stream {
  readonly smooth: string;
  readonly dash: string;
  readonly hls: string;
  /** By key id, both in hex. Of a channel whose keys rotate, those used so far. */
  readonly keys: Readonly<Record<string, string>>;
}

export interface Title extends Stream {
  readonly mp4: string;
}

export interface Channel extends Stream {
  /** Seconds since the channel's start, which is DASH's presentation time. */
  edge(): number;
  /** Restarts the encoder: the window empties and time goes back to zero. */
  restart(): void;
  /** Turns what is in the window into an on-demand title. */
  end(): void;
}

const FORMATS = [smoothResource, dashResource, hlsResource, progressiveResource];

const STREAM_PATH = /^\/streams\/([^/]+)\/(?:token=([^/]+)\/)?(.+)$/;

/** The streams under `/streams/<name>/`. */
export class Library {
  private readonly presentations = new Map<string, Presentation>();

  constructor(private readonly now: () => number) {}

  addTitle(originUrl: string, options: TitleOptions): Title {
    const stream = this.add(originUrl, options, new TitleSchedule(options));
    return { ...stream, mp4: new URL('progressive.mp4', stream.dash).href };
  }

  addChannel(originUrl: string, options: ChannelOptions): Channel {
    const schedule = new ChannelSchedule(options, this.now);
    return {
      ...this.add(originUrl, options, schedule),
      edge: () => schedule.edge(),
      restart: () => schedule.restart(),
      end: () => schedule.end(),
    };
  }

  find(request: OriginRequest): Resource | undefined {
    const [, name = '', token = '', path = ''] = STREAM_PATH.exec(request.path) ?? [];
    const presentation = this.presentations.get(name);
    if (!presentation) return undefined;
    const originUrl = new URL(request.url).origin;
    const found = FORMATS.map((format) => format(presentation, path, originUrl)).find(Boolean);
    if (!found) return thumbnailResource(presentation, path);
    if (presentation.admits?.(token) !== false) return found;
    return { ...found, reply: () => refusal(403, 'The token is missing, wrong or too old.') };
  }

  private add(originUrl: string, options: TitleOptions, schedule: Schedule): Stream {
    const { name = `stream-${this.presentations.size}` } = options;
    if (!/^[\w-]+$/.test(name)) {
      throw new RangeError(`A stream's name takes letters, digits, - and _, unlike "${name}".`);
    }
    const presentation = presentationOf(options, schedule);
    this.presentations.set(name, presentation);
    const folder = `${originUrl}/streams/${name}`;
    return {
      smooth: `${folder}/smooth.ism/Manifest`,
      dash: `${folder}/dash.mpd`,
      hls: `${folder}/hls.m3u8`,
      keys: presentation.protection?.keysOf(presentation.groups.flat(), schedule.extent.end) ?? {},
    };
  }
}
