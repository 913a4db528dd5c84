import type { CdmOptions, CdmRecord, Dialect, Encodings, SessionContext } from './types';

export interface CdmParts {
  readonly dialects: readonly Dialect[];
  readonly encodings: Encodings;
  readonly createSession: (clearKey: MediaKeySession, context: SessionContext) => EventTarget;
}

/** Runs in the page. Answers for the dialects' key systems with the browser's own ClearKey. */
export function takeOverEme(options: CdmOptions, parts: CdmParts): void {
  const CLEAR_KEY = 'org.w3.clearkey';
  const { encodings, createSession } = parts;
  const record: CdmRecord = { mediaKeysCreated: 0, certificates: [], sessions: [] };
  Object.assign(window, { smpCdm: record });
  // A page that is not a secure context has no EME.
  if (!navigator.requestMediaKeySystemAccess) return;

  const dialectOf = (name: string | undefined): Dialect | undefined =>
    parts.dialects.find(
      ({ keySystem, system }) => keySystem === name && (options.systems?.includes(system) ?? true),
    );

  type Robust = { robustness?: string } | undefined;
  const isOffered = (capability: Robust): boolean =>
    !capability?.robustness || (options.robustness?.includes(capability.robustness) ?? true);
  /** ClearKey knows no levels of robustness. */
  const relax = <T extends Robust>(capability: T): T =>
    capability && { ...capability, robustness: '' };

  /** The browser's own object is kept, since a media element accepts no other. */
  function disguiseKeys(mediaKeys: MediaKeys, dialect: Dialect): MediaKeys {
    const createClearKeySession = mediaKeys.createSession.bind(mediaKeys);
    const owner = { system: dialect.system, mediaKeys: ++record.mediaKeysCreated };
    const context: SessionContext = {
      dialect,
      encodings,
      record(read) {
        const session = { ...owner, ...read, isOpen: true };
        record.sessions.push(session);
        return session;
      },
    };
    return Object.assign(mediaKeys, {
      createSession: (type?: MediaKeySessionType) =>
        createSession(createClearKeySession(type), context),
      setServerCertificate(certificate: BufferSource) {
        record.certificates.push(encodings.toHex(encodings.toBinary(certificate)));
        return Promise.resolve(true);
      },
    });
  }

  function disguiseAccess(access: MediaKeySystemAccess, dialect: Dialect): MediaKeySystemAccess {
    return {
      keySystem: dialect.keySystem,
      getConfiguration: () => access.getConfiguration(),
      createMediaKeys: () => access.createMediaKeys().then((keys) => disguiseKeys(keys, dialect)),
    };
  }

  const requestAccess = navigator.requestMediaKeySystemAccess.bind(navigator);
  navigator.requestMediaKeySystemAccess = (keySystem, configurations) => {
    const dialect = dialectOf(keySystem);
    if (!dialect) return requestAccess(keySystem, configurations);
    const offered = Array.from(configurations)
      .map((configuration) => ({ audioCapabilities: [], videoCapabilities: [], ...configuration }))
      .filter((one) => [...one.audioCapabilities, ...one.videoCapabilities].every(isOffered))
      .map((one) => ({
        ...one,
        audioCapabilities: one.audioCapabilities.map(relax),
        videoCapabilities: one.videoCapabilities.map(relax),
      }));
    if (offered.length === 0)
      return Promise.reject(new DOMException(keySystem, 'NotSupportedError'));
    return requestAccess(CLEAR_KEY, offered).then((access) => disguiseAccess(access, dialect));
  };

  const capabilities = navigator.mediaCapabilities as MediaCapabilities | undefined;
  if (!capabilities) return;
  const decodingInfo = capabilities.decodingInfo.bind(capabilities);
  capabilities.decodingInfo = async (configuration) => {
    const wanted = configuration.keySystemConfiguration;
    const dialect = dialectOf(wanted?.keySystem);
    if (!wanted || !dialect) return decodingInfo(configuration);
    const { audio, video } = wanted;
    if (![audio, video].every(isOffered)) {
      return { supported: false, smooth: false, powerEfficient: false, keySystemAccess: null };
    }
    const info = await decodingInfo({
      ...configuration,
      keySystemConfiguration: {
        ...wanted,
        keySystem: CLEAR_KEY,
        audio: relax(audio),
        video: relax(video),
      },
    });
    const access = info.keySystemAccess;
    return access ? { ...info, keySystemAccess: disguiseAccess(access, dialect) } : info;
  };
}
