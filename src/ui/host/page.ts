import { Utils } from '@lightningjs/sdk';
import type { Cancel } from '../../core/model/units';

// LG holds off its screensaver only for a video that fills the screen.
export const FULL_SCREEN = 'position:fixed;top:0;left:0;width:100%;height:100%;object-fit:contain';

/** The one video element. TVs have one decoder, and the canvas lies over it. */
export function addVideo(): HTMLVideoElement {
  const video = document.createElement('video');
  video.style.cssText = `${FULL_SCREEN};background:#000`;
  document.body.appendChild(video);
  return video;
}

/** `smp-tv build` puts the player beside the page, but `lng build` copies only what is in `static`. */
export function loadPlayerScript(): Promise<void> {
  // A hosted build has a hash in the name.
  const named = document.querySelector<HTMLMetaElement>('meta[name=smp-player]');
  return loadScript(named?.content ?? 'smp.js')
    .catch(() => loadScript(Utils.asset('smp.js')))
    .catch(() => {
      throw new Error(
        'smp.js did not load. For lng build, copy node_modules/smp-tv/dist/smp.js to static.',
      );
    });
}

/** A classic script tag is the one way to load code that every TV allows from `file://`. */
function loadScript(url: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.onload = () => resolve();
    script.onerror = () => {
      script.remove();
      reject(new Error(`${url} did not load.`));
    };
    script.src = url;
    document.body.appendChild(script);
  });
}

export function listening<Name extends keyof WindowEventMap>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => unknown,
  capture = false,
): Cancel {
  addEventListener(name, listener, capture);
  return () => removeEventListener(name, listener, capture);
}
