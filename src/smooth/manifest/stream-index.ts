import { codecString } from '../codecs/codecs';
import { badManifest } from '../errors';
import type { Attributes } from '../text/xml';
import { readHex, readInteger, readTimescale } from './attributes';
import type { ChunkReader } from './chunk-reader';
import type { QualityLevel, SmoothStream, StreamKind } from './model';

/** A `StreamIndex` element, as read. */
export interface StreamElement {
  readonly attributes: Attributes;
  readonly levels: LevelElement[];
  readonly chunks: ChunkReader;
  readonly payloads: Record<number, string>;
}

export interface LevelElement {
  readonly attributes: Attributes;
  readonly customAttributes: { name: string; value: string }[];
}

const FOURCC_OF_AUDIO_TAG: Attributes = { 255: 'AACL', 353: 'WMA2', 354: 'WMAP' };

export function toStreams(elements: StreamElement[], rootTimescale: number): SmoothStream[] {
  const uniqueId = uniqueNames();
  return elements.map(({ attributes, levels, chunks, payloads }) => {
    const type = attributes.Type?.trim().toLowerCase();
    if (!type) throw badManifest('a StreamIndex has no Type');
    const qualityLevels = levels.map((level) => toLevel(level, attributes, type));
    const kind = kindOf(type, attributes.Subtype ?? '', qualityLevels);
    if (!attributes.Url && (kind === 'video' || kind === 'audio')) {
      throw badManifest(`the ${kind} StreamIndex has no Url`);
    }
    chunks.finish();
    return {
      id: uniqueId(attributes.Name || type),
      kind,
      type,
      name: attributes.Name,
      subtype: attributes.Subtype,
      language: attributes.Language?.trim(),
      parent: attributes.ParentStreamIndex,
      timescale: readTimescale(attributes, rootTimescale),
      url: attributes.Url?.trim(),
      levels: qualityLevels,
      fragments: chunks.fragments,
      payloads,
    };
  });
}

/** Returns a function that gives a name back, with a number on it if it was given before. */
export function uniqueNames(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = name;
    for (let n = 2; taken.has(unique); n++) unique = `${name}-${n}`;
    taken.add(unique);
    return unique;
  };
}

function kindOf(type: string, subtype: string, levels: QualityLevel[]): StreamKind {
  if (type === 'audio') return type;
  if (type === 'video') return /^ZOET$/i.test(subtype) ? 'other' : type;
  if (type !== 'text') return 'other';
  if (/^(SUBT|CAPT|DESC)$/i.test(subtype)) return 'subtitles';
  const isTtml = levels.some((level) => level.codec !== null);
  return isTtml && !/^(SCMD|CHAP|CTRL|DATA)$/i.test(subtype) ? 'subtitles' : 'events';
}

function toLevel(element: LevelElement, stream: Attributes, type: string): QualityLevel {
  const { attributes, customAttributes } = element;
  const number = (name: string): number | undefined => readInteger(attributes, name);
  const fourCC = attributes.FourCC?.trim() || stream.FourCC?.trim() || '';
  const bitrate = number('Bitrate');
  if (bitrate === undefined && type !== 'text') throw badManifest('a QualityLevel has no Bitrate');
  const nalLengthSize = number('NALUnitLengthField') || 4;
  if (nalLengthSize > 4) throw badManifest('NALUnitLengthField is more than 4');

  const level = {
    bitrate: bitrate ?? 0,
    fourCC: fourCC || (type === 'audio' ? audioFourCC(attributes) : ''),
    codecPrivateData: readHex(
      attributes,
      attributes.FourCCData && /^(EC-3|DEC3|AC-3|DAC3)$/i.test(fourCC)
        ? 'FourCCData'
        : 'CodecPrivateData',
    ),
    width: number('MaxWidth') ?? number('Width'),
    height: number('MaxHeight') ?? number('Height'),
    samplingRate: number('SamplingRate'),
    channels: number('Channels'),
    nalLengthSize,
    customAttributes,
  };
  return { ...level, codec: codecString(level, type) };
}

/** Expression Encoder leaves the FourCC of audio empty, and gives only a WAVE format tag. */
function audioFourCC(attributes: Attributes): string {
  const tag = readInteger(attributes, 'AudioTag') ?? 255;
  return FOURCC_OF_AUDIO_TAG[tag] ?? `AudioTag ${tag}`;
}
