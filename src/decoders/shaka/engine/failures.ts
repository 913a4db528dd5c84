import { type ErrorCode, messageOf, PlayerError } from '../../../core/model/errors';
import { Superseded } from '../../../core/ports/decoder';
import { maskText, printable } from '../../../core/utilities/mask';

/** Shaka's errors, and the Smooth plugin's inside them. */
interface Failure {
  readonly name?: string;
  readonly message?: string;
  readonly code?: number | ErrorCode;
  readonly severity?: number;
  readonly data?: readonly unknown[];
}

type Meaning = readonly [ErrorCode, string];

const RECOVERABLE = 1;
const TEXT_CODES = 2000;
const ELEMENT_ERROR = 3016;
const KEYS_UNUSABLE = 4012;
const ABORTED = 7001;

const MALFORMED_MEDIA: Meaning = ['MEDIA_MALFORMED', 'A fragment is damaged, or is not media.'];
const MALFORMED_MANIFEST: Meaning = ['MANIFEST_MALFORMED', 'The manifest is not valid.'];
const NO_KEY_SYSTEM: Meaning = [
  'DRM_NO_KEY_SYSTEM',
  "This device has no key system that both the stream and the item's drm allow. Add another to drm, or ask for less robustness.",
];
const INSECURE: Meaning = [
  'DRM_INSECURE_CONTEXT',
  'DRM works only in a secure context. Serve the app over HTTPS or from localhost, or package it.',
];

/** By Shaka's code, or else by its thousand. */
const MEANINGS: Readonly<Record<number, Meaning>> = {
  1000: ['NETWORK_FAILED', 'A URL in the manifest cannot be requested.'],
  1007: MALFORMED_MEDIA,
  1011: MALFORMED_MEDIA,
  2000: ['SUBTITLES_FAILED', 'The subtitles could not be read.'],
  3000: MALFORMED_MEDIA,
  3017: ['LIMIT_EXCEEDED', "A fragment does not fit in this device's buffer. Limit the bitrate."],
  4000: MALFORMED_MANIFEST,
  4001: ['MANIFEST_MALFORMED', 'The manifest is not a DASH MPD, or is not well-formed XML.'],
  4002: ['MANIFEST_MALFORMED', 'The manifest does not say where its fragments are.'],
  4004: ['MANIFEST_MALFORMED', 'The manifest has a period with no audio or video.'],
  4008: NO_KEY_SYSTEM,
  4026: NO_KEY_SYSTEM,
  // Codecs are checked first and by themselves, so what Shaka finds wanting is the key system.
  4032: NO_KEY_SYSTEM,
  4036: ['MANIFEST_MALFORMED', 'The manifest lists no audio or video.'],
  6000: ['DRM_FAILED', "The device's DRM module failed. Check the certificate, or restart the TV."],
  6001: NO_KEY_SYSTEM,
  6008: [
    'DRM_LICENSE_REFUSED',
    'The device rejected the licence. Check what the server sends, and unwrap it in onResponse if need be.',
  ],
  6010: ['DRM_NO_KEY_SYSTEM', 'The media is encrypted, but its manifest names no key system.'],
  6014: [
    'DRM_LICENSE_EXPIRED',
    "The licence has expired. Load the item again, and check the TV's date.",
  ],
  6020: NO_KEY_SYSTEM,
};

/** By `MediaError.code`. */
const ELEMENT_MEANINGS: Readonly<Record<number, Meaning>> = {
  2: ['NETWORK_FAILED', 'The connection was lost while the file was loading.'],
  4: ['UNSUPPORTED_FORMAT', 'This device cannot open the file. Check its container and codecs.'],
};

export interface Circumstances {
  readonly secureContext: boolean;
  /** Whether the element fetches the media itself. */
  readonly progressive: boolean;
  /** Whether Shaka has accepted the manifest. */
  readonly parsed: boolean;
}

/** Whether this only echoes a request, or an old manifest, that we have withdrawn. */
export function isWithdrawal(thrown: unknown): boolean {
  return thrown instanceof Superseded || (Object(thrown) as Failure).code === ABORTED;
}

/** Whether Shaka goes on after this, and the core has not already given up on a request. */
export function isSurvivable(thrown: unknown): boolean {
  const { severity, code, data } = Object(thrown) as Failure;
  if (data?.[0] instanceof PlayerError && data[0].code !== 'MANIFEST_MALFORMED') return false;
  return severity === RECOVERABLE || thousandOf(code) === TEXT_CODES;
}

export function toPlayerError(thrown: unknown, circumstances: Circumstances): PlayerError {
  const known = findKnown(thrown);
  if (known) return known;
  const failure = Object(thrown) as Failure;
  let [code, message] = meaningOf(failure, circumstances);
  if (code === 'DRM_NO_KEY_SYSTEM' && !circumstances.secureContext) [code, message] = INSECURE;
  return new PlayerError(code, message, { cause: safeCause(failure) });
}

const thousandOf = (code: unknown): number => Math.floor(Number(code) / 1000) * 1000;

function meaningOf(failure: Failure, { progressive, parsed }: Circumstances): Meaning {
  const { code, data } = failure;
  if (!data) {
    // A parser may trip over a manifest that is strange enough, and a file may never arrive.
    if (progressive) return ['NETWORK_TIMEOUT', 'The file did not start to load in time.'];
    return parsed ? ['UNEXPECTED', 'Shaka failed unexpectedly.'] : MALFORMED_MANIFEST;
  }
  if (code === ELEMENT_ERROR) {
    if (!progressive && /DEMUXER/.test(String(data[2]))) return MALFORMED_MEDIA;
    const meaning = progressive ? ELEMENT_MEANINGS[Number(data[0])] : undefined;
    return meaning ?? ['DECODING_FAILED', 'The device could not decode the media.'];
  }
  if (code === KEYS_UNUSABLE) {
    const { restrictedKeyStatuses, missingKeys } = data[0] as Record<string, string[] | undefined>;
    if (restrictedKeyStatuses?.length) {
      return [
        'DRM_OUTPUT_RESTRICTED',
        'The licence forbids this output. Check HDCP on the display and its cable.',
      ];
    }
    return missingKeys?.length
      ? ['DRM_LICENSE_REFUSED', `The licence has no key for key id ${missingKeys.join(', ')}.`]
      : ['UNSUPPORTED_CODEC', 'Every rung is larger than this device can show.'];
  }
  return (
    MEANINGS[Number(code)] ??
    MEANINGS[thousandOf(code)] ?? ['UNEXPECTED', `Shaka failed with error ${code}.`]
  );
}

/** The core's own error, or the Smooth plugin's, however deeply Shaka has wrapped it. */
function findKnown(thrown: unknown): PlayerError | undefined {
  if (thrown instanceof PlayerError) return thrown;
  const { name, code, data } = Object(thrown) as Failure;
  if (name === 'SmoothError')
    return new PlayerError(code as ErrorCode, maskText(messageOf(thrown)));
  return data?.length ? findKnown(data[0]) : undefined;
}

/** Shaka's errors carry URLs, init data and even keys, so only their masked words are kept. */
function safeCause({ name, message, code, data }: Failure): object {
  if (!data) return { name, message: printable(maskText(message ?? '')) };
  const words = data.filter((detail) => typeof detail === 'string');
  return { name: 'ShakaError', code, message: printable(maskText(words.join('; '))) };
}
