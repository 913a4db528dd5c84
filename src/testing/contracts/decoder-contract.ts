import type {
  AnyDecoder,
  BaseDecoder,
  BufferCapability,
  Decoder,
  FetchCapability,
  RungCapability,
  SpeedCapability,
  VolumeCapability,
} from '../../core/ports/decoder';
import { BASE_CASES } from './decoder/base';
import { BUFFER_CASES } from './decoder/buffer';
import { FETCH_CASES } from './decoder/fetch';
import { OPAQUE_CASES } from './decoder/opaque';
import { RUNG_CASES } from './decoder/rung';
import { SPEED_CASES } from './decoder/speed';
import type { Cases, DecoderSubject } from './decoder/trial';
import { VOLUME_CASES } from './decoder/volume';

export type { DecoderSubject };

export interface DecoderCase<Kind extends AnyDecoder = Decoder> {
  readonly name: string;
  /** Rejects, saying what was expected, if the decoder breaks the contract. Releases it either way. */
  run(subject: DecoderSubject<Kind>): Promise<void>;
}

function suite<Kind extends AnyDecoder>(cases: Cases<Kind>): DecoderCase<Kind>[] {
  return Object.entries(cases).map(([name, body]) => ({
    name,
    async run(subject) {
      try {
        await body(subject);
      } finally {
        subject.decoder.release();
      }
    },
  }));
}

/**
 * What the base of a decoder must do, and each capability. The cases need no test framework, so
 * they run in a page as well:
 * `for (const { name, run } of decoderContracts.base) it(name, () => run(newSubject()))`.
 */
export const decoderContracts: {
  readonly base: readonly DecoderCase<BaseDecoder>[];
  readonly fetch: readonly DecoderCase<BaseDecoder & FetchCapability>[];
  readonly rung: readonly DecoderCase<BaseDecoder & FetchCapability & RungCapability>[];
  readonly buffer: readonly DecoderCase<BufferCapability & BaseDecoder>[];
  readonly speed: readonly DecoderCase<BaseDecoder & SpeedCapability>[];
  readonly volume: readonly DecoderCase<BaseDecoder & VolumeCapability>[];
} = {
  base: suite({ ...BASE_CASES, ...OPAQUE_CASES }),
  fetch: suite(FETCH_CASES),
  rung: suite(RUNG_CASES),
  buffer: suite(BUFFER_CASES),
  speed: suite(SPEED_CASES),
  volume: suite(VOLUME_CASES),
};

/** For a decoder with every capability: the cases that judge it by its requests and its buffer. */
export const decoderContract: readonly DecoderCase[] = suite<Decoder>({
  ...BASE_CASES,
  ...FETCH_CASES,
  ...RUNG_CASES,
  ...BUFFER_CASES,
});
