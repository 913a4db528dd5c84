// The core retries and times out, and its policies would be multiplied by Shaka's.
const retryParameters = {
  maxAttempts: 1,
  baseDelay: 0,
  timeout: 0,
  stallTimeout: 0,
  connectionTimeout: 0,
};

/** Turns off each decision that is the core's to make. None of these is set per device by Shaka. */
export const SETTINGS = {
  drm: { retryParameters },
  manifest: {
    retryParameters,
    // Shaka would wait for each image playlist before it started. `src/media/thumbnails` reads them.
    disableThumbnails: true,
    disableIFrames: true,
    disableChapters: true,
    hls: { ignoreTextStreamFailures: true },
  },
  streaming: {
    retryParameters,
    rebufferingGoal: 0,
    maxDisabledTime: 0,
    allowMediaSourceRecoveries: false,
    dontChooseCodecs: true,
    lowLatencyMode: false,
    ignoreTextStreamFailures: true,
    // Shaka would fetch the fragment before the one that holds a position too. `Playhead` says when.
    inaccurateManifestTolerance: 0,
    // A switch aborts what Shaka has prefetched, even the fragment that it is waiting for.
    segmentPrefetchLimit: 0,
    // Shaka would download the whole of a progressive file to look for tags.
    processSrcEqualMetadata: false,
  },
  mediaSource: { dispatchAllEmsgBoxes: true },
  accessibility: { handleForcedSubtitlesAutomatically: false },
  ads: { disableHLSInterstitial: true, disableDASHInterstitial: true },
  cmsd: { enabled: false },
};
