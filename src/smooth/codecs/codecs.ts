import type { ByteList } from '../bytes';
import { badFragment, quote, SmoothError } from '../errors';
import type { QualityLevel } from '../manifest/model';
import { aac } from './aac';
import { avc } from './avc';
import { ac3, eac3 } from './dolby';
import type { Format, LevelSettings } from './format';
import { hevc } from './hevc';
import { joinAnnexB, splitAnnexB, splitSample } from './nal-units';

const ttml: Format = {
  streamType: 'text',
  fourCCs: /^(TTML|DFXP)$/i,
  codec: () => 'stpp',
  configuration: () => [],
};

const FORMATS = [avc, hevc, aac, ac3, eac3, ttml];

/** `null` for a format that browsers do not play, such as VC-1 or WMA. */
export function codecString(level: LevelSettings, streamType: string): string | null {
  const format = formatOf(level);
  return format?.streamType === streamType ? format.codec(level) : null;
}

/** The type of a level's sample entry, and the box in it that configures the decoder. */
export function sampleFormat(level: QualityLevel): { type: string; configuration: ByteList } {
  const format = formatOf(level);
  if (!format || !level.codec) throw unsupportedCodecs([level]);
  return { type: level.codec.slice(0, 4), configuration: format.configuration(level) };
}

export function unsupportedCodecs(levels: readonly QualityLevel[]): SmoothError {
  const names = new Set(
    levels.map(({ fourCC, codec }) => quote(fourCC) + (codec ? ` (${codec})` : '')),
  );
  const message = `This device cannot decode the stream's codec: ${Array.from(names).join(', ')}.`;
  return new SmoothError('UNSUPPORTED_CODEC', message);
}

export function lacksParameterSets(level: QualityLevel): boolean {
  const isSps = formatOf(level)?.isSps;
  return isSps !== undefined && !splitAnnexB(level.codecPrivateData).some(isSps);
}

/** Completes a video level from the parameter sets in a key frame. */
export function withParameterSets(level: QualityLevel, keyFrame: Uint8Array): QualityLevel {
  const format = formatOf(level);
  const units = splitSample(keyFrame, level.nalLengthSize);
  const codecPrivateData = joinAnnexB(units.filter((unit) => format?.isParameterSet?.(unit)));
  const completed = { ...level, codecPrivateData };
  if (lacksParameterSets(completed)) {
    throw badFragment("neither it nor the manifest's CodecPrivateData has the video's SPS");
  }
  return completed;
}

function formatOf({ fourCC }: LevelSettings): Format | undefined {
  return FORMATS.find(({ fourCCs }) => fourCCs.test(fourCC));
}
