import { type HeaderSource, readProtection } from '../drm/protection';
import { badManifest, quote, unsupported } from '../errors';
import { checkLimit, type Limit } from '../limits';
import { decodeText } from '../text/decode-text';
import { type Attributes, readXml, type XmlHandler } from '../text/xml';
import { detach, readInteger, readTimescale } from './attributes';
import { ChunkReader } from './chunk-reader';
import type { SmoothManifest } from './model';
import { type LevelElement, type StreamElement, toStreams } from './stream-index';

const ROOT = 'SmoothStreamingMedia';
const DEFAULT_TIMESCALE = 10000000;

/** Reads a client manifest in any encoding. Throws a `SmoothError` that names what is wrong. */
export function parseManifest(source: string | Uint8Array): SmoothManifest {
  checkLimit('bytes in a manifest', source.length);
  const text = typeof source === 'string' ? source : decodeText(source);
  // HTML is seldom XML, so it would fail with a less helpful reason.
  if (/<(!doctype\s+)?html[\s>]/i.test(text.slice(0, 200))) {
    throw badManifest('it is a web page, perhaps from a network that wants a sign-in');
  }
  const reader = new ManifestReader();
  readXml(text, reader);
  return reader.toManifest();
}

/** Whether these are the first bytes of a Smooth manifest. */
export function looksLikeSmooth(bytes: Uint8Array): boolean {
  return /<(\w+:)?SmoothStreamingMedia[\s>]/.test(decodeText(bytes.subarray(0, 8192)));
}

class ManifestReader implements XmlHandler {
  readonly error = badManifest;
  private root?: Attributes;
  private readonly streams: StreamElement[] = [];
  private readonly headers: HeaderSource[] = [];
  private readonly counts: Partial<Record<Limit, number>> = {};
  private stream?: StreamElement;
  private level?: LevelElement;
  private header?: HeaderSource;

  open(name: string, attributes: Attributes): void {
    const { stream, level } = this;
    if (name === 'c' && stream) {
      stream.chunks.read(attributes);
    } else if (!this.root) {
      if (name !== ROOT) throw badManifest(`its root element is ${quote(name)}, not "${ROOT}"`);
      this.root = attributes;
    } else if (name === 'Clip') {
      throw unsupported(
        'A composite SmoothStreaming manifest (.csm), made of Clip elements,',
        'Play its clips as a playlist.',
      );
    } else if (this.header) {
      checkLimit(
        'elements in a protection header',
        this.header.children.push(detach({ name, attributes })),
      );
    } else if (name === 'StreamIndex') {
      this.count('streams in a manifest');
      const chunks = new ChunkReader((count) => this.count('fragments in a manifest', count));
      this.stream = { attributes: detach(attributes), levels: [], chunks, payloads: {} };
      this.streams.push(this.stream);
    } else if (name === 'QualityLevel' && stream) {
      this.count('quality levels in a manifest');
      this.level = { attributes: detach(attributes), customAttributes: [] };
      stream.levels.push(this.level);
    } else if (name === 'Attribute' && level) {
      this.count('custom attributes in a manifest');
      const { Name = '', Value = '' } = attributes;
      level.customAttributes.push(detach({ name: Name, value: Value }));
    } else if (name === 'ProtectionHeader') {
      this.count('protection headers in a manifest');
      this.header = { systemId: detach(attributes.SystemID ?? ''), base64: '', children: [] };
    }
  }

  close(name: string, text: () => string): void {
    if (name === 'f') this.addPayload(text());
    else if (name === 'QualityLevel') this.level = undefined;
    else if (name === 'StreamIndex') this.stream = undefined;
    else if (name === 'ProtectionHeader' && this.header) {
      this.headers.push({ ...this.header, base64: text() });
      this.header = undefined;
    }
  }

  toManifest(): SmoothManifest {
    const root = this.root ?? {};
    const live = /^\s*(true|1)\s*$/i.test(root.IsLive ?? '');
    if (this.streams.length === 0 && !live) throw badManifest('it has no StreamIndex');
    const timescale = readTimescale(root, DEFAULT_TIMESCALE);
    return {
      live,
      timescale,
      duration: (readInteger(root, 'Duration') ?? 0) / timescale,
      dvrWindow: (readInteger(root, 'DVRWindowLength') || Infinity) / timescale,
      streams: toStreams(this.streams, timescale),
      protection: readProtection(this.headers),
    };
  }

  /** Under audio and video, `f` is only a hint of the size, and is empty. */
  private addPayload(base64: string): void {
    if (!base64 || !this.stream) return;
    this.count('event payloads in a manifest');
    this.stream.payloads[this.stream.chunks.lastNumber] = detach(base64.replace(/\s/g, ''));
  }

  private count(limit: Limit, amount = 1): void {
    checkLimit(limit, (this.counts[limit] = (this.counts[limit] ?? 0) + amount));
  }
}
