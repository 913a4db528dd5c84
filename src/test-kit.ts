export { persistenceContract } from './testing/contracts/persistence-contract';
export { openApp, type AppRig, type AppRigOptions } from './testing/app-rig';
export type { EventRecorder } from './testing/event-recorder';
export { FakeClock } from './testing/fake-clock';
export { FakeDecoder, type Cure, type FakeDecoderOptions } from './testing/fake-decoder';
export type { LinkShape } from './testing/fake-link';
export { FakeLoader, type Reply, type RequestMatcher } from './testing/fake-loader';
export { FakePersistence } from './testing/fake-persistence';
export { FakePlatform, type FakePlatformOptions } from './testing/fake-platform';
export { FakeStream, type FakeStreamOptions } from './testing/fake-stream';
export { aPlayer, FAKE_URL, type PlayerBuilder, type PlayerRig } from './testing/player-builder';
export { decoderContract, decoderContracts } from './testing/contracts/decoder-contract';
export { AUDIO_TRACKS, FULL_LADDER, RUNGS, startOrigin } from './origin';
export type {
  Channel,
  ChannelOptions,
  Fault,
  JournalEntry,
  Origin,
  OriginOptions,
  Title,
  TitleOptions,
} from './origin';
export {
  cdmStandIn,
  readCdmRecord,
  type CdmOptions,
  type CdmRecord,
} from './testing/cdm/cdm-stand-in';
export * from './testing/simulation';
