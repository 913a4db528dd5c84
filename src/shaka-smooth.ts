export { addSmoothSupport, SMOOTH_MIME_TYPE, type SmoothOptions } from './decoders/shaka/smooth';
export {
  parseManifest,
  type QualityLevel,
  SmoothError,
  type SmoothManifest,
  type SmoothStream,
} from './smooth';
