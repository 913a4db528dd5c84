import type shaka from 'shaka-player';
import type { EngineHost, Variant } from './engine';

const ignore = (): void => undefined;

/** An `AbrManager` that chooses nothing: it asks the host, and hands over Shaka's means to switch. */
export function abrBridge(
  host: EngineHost,
  onSwitchable: (switchTo: shaka.extern.AbrManager.SwitchCallback) => void,
): shaka.extern.AbrManager {
  return {
    init: onSwitchable,
    chooseVariant: () => host.chooseVariant() as Variant,
    setVariants: () => true,
    // With no estimate, Shaka never finds it worth aborting a fragment to fetch it at another rung.
    getBandwidthEstimate: () => NaN,
    configure: ignore,
    disable: ignore,
    enable: ignore,
    playbackRateChanged: ignore,
    release: ignore,
    segmentDownloaded: ignore,
    setCmsdManager: ignore,
    setMediaElement: ignore,
    stop: ignore,
    trySuggestStreams: ignore,
  };
}
