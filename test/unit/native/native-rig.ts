import assert from 'node:assert/strict';
import type { MediaItem, Policies } from '../../../src/core';
import { aPlayer, FakeClock, FakeStream, type FakeStreamOptions } from '../../../src/test-kit';
import { NativeDecoder } from './native-decoder';

interface Options extends Partial<Policies> {
  stream?: FakeStreamOptions;
  Decoder?: typeof NativeDecoder;
}

export const FILM = { url: 'https://cdn.test/film.mpd' };
export const MISSING = { url: 'https://cdn.test/missing.mpd' };
/** The one item that the native player leaves to `full`, a decoder with every capability. */
export const TRAILER = { url: 'https://cdn.test/trailer.mpd' };

export function nativeBuilder({ stream = {}, Decoder = NativeDecoder, ...policies }: Options = {}) {
  const clock = new FakeClock();
  const served = new FakeStream(stream);
  const native = new Decoder(clock, ({ url }) => (url === MISSING.url ? undefined : served));
  const provider = {
    name: 'native',
    accepts: ({ url }: MediaItem) => url !== TRAILER.url,
    create: () => (native.engine.create(), native),
  };
  const builder = aPlayer()
    .withOptions({ ...policies, clock, decoders: [provider] })
    .withStream(stream);
  return { builder, native };
}

export function aNativePlayer(options: Options = {}) {
  const { builder, native } = nativeBuilder(options);
  const rig = builder.build();
  return { ...rig, native, engine: native.engine, full: rig.decoder };
}

/** The same, a moment after playback has begun, with no events yet. */
export function playingNatively(options: Options = {}, item: Partial<MediaItem> = {}) {
  const rig = aNativePlayer(options);
  rig.player.load({ ...FILM, ...item });
  rig.clock.advance(1);
  rig.events.clear();
  return rig;
}

export function assertNear(actual: number, expected: number, tolerance = 0.3) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not near ${expected}`);
}
