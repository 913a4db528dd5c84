import type { ByteList } from '../bytes';
import type { QualityLevel } from '../manifest/model';

export type LevelSettings = Omit<QualityLevel, 'codec'>;

/** What is particular to one coding format. */
export interface Format {
  /** The `Type` of the streams that may have it. */
  readonly streamType: string;
  readonly fourCCs: RegExp;
  /** The codec string. Its first four letters are also the type of the sample entry. */
  codec(level: LevelSettings): string;
  /** The box that configures the decoder. */
  configuration(level: LevelSettings): ByteList;
  /** Video only: whether the NAL unit is a sequence parameter set, or any parameter set. */
  readonly isSps?: (unit: Uint8Array) => boolean;
  readonly isParameterSet?: (unit: Uint8Array) => boolean;
}
