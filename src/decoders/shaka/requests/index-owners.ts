import type { MediaRequest } from '../../../core/model/requests';
import { playlistName } from '../../../media/manifest/stale-playlists';
import type { Presentation, Stream } from '../engine/engine';
import { streamsOf } from '../tracks/traits';

/** Shaka does not say whose index or playlist it asks for, but it asks in the order that it is told to. */
export class IndexOwners {
  private indexing: Stream[] = [];
  private readonly byUrl = new Map<string, Stream>();

  watch({ variants, textStreams }: Presentation): void {
    for (const stream of streamsOf(variants).concat(textStreams)) {
      const create = stream.createSegmentIndex.bind(stream);
      const done = (): unknown => (this.indexing = this.indexing.filter((one) => one !== stream));
      stream.createSegmentIndex = () => {
        this.indexing.push(stream);
        const created = create();
        created.then(done, done);
        return created;
      };
    }
  }

  /** Nothing, where there is any doubt. */
  ownerOf({
    kind,
    url,
    alternativeUrls = [],
  }: Pick<MediaRequest, 'kind' | 'url' | 'alternativeUrls'>): Stream | undefined {
    const { indexing, byUrl } = this;
    // A DASH stream has an index for each period, so the order tells nothing.
    if (kind !== 'manifest') return indexing.length === 1 ? indexing[0] : undefined;
    // Redirects are put first, and a refresh has a query of its own.
    const key = playlistName(alternativeUrls[alternativeUrls.length - 1] ?? url);
    const known = Array.from(byUrl.values());
    const owner = byUrl.get(key) ?? indexing.find((stream) => !known.includes(stream));
    if (owner) byUrl.set(key, owner);
    return owner;
  }
}
