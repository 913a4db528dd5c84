import { survey, type XmlNode } from './mpd';

/** Knows a live MPD that is older than one before it, as from a cache that is behind. */
export class StaleMpds {
  private newest = { position: 0, published: NaN };

  accepts(mpd: XmlNode): boolean {
    const { type, publishTime = '' } = mpd.attributes;
    const [position, published] = [survey(mpd), Date.parse(publishTime)];
    const { newest } = this;
    // A packager that starts again lists less but is newer, and a spare's clock may be behind.
    const isOlder =
      published < newest.published
        ? position <= newest.position
        : position < newest.position && published === newest.published;
    if (isOlder && type === 'dynamic') return false;
    this.newest = { position, published };
    return true;
  }
}
