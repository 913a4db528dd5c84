import { imsc, imscRenderer } from '../imsc';
import { plainCue } from '../plain-cue';
import { drawCues } from './draw-cues';

function rehearse(): void {
  const stage = document.createElement('div');
  stage.style.cssText = 'position:fixed;visibility:hidden';
  document.documentElement.appendChild(stage);
  const box = { left: 0, top: 0, width: 640, height: 360 };
  drawCues([plainCue([{ text: 'Ag' }], 'center', 0.5, 1)], stage, box, {});
  stage.remove();
}

const steps: (() => unknown)[] = [imsc, imscRenderer, rehearse];

/**
 * Loading imscJS and drawing for the first time would together hold up a slow TV for several
 * frames. This does the next part of that, and returns whether there was one.
 */
export function warmUp(): boolean {
  const step = typeof document === 'undefined' ? undefined : steps.shift();
  step?.();
  return step !== undefined;
}
