import type { Cue, SubtitleStyle } from '../../core/model/cues';
import { imscRenderer } from '../imsc';
import { sceneOfCue } from '../plain-cue';
import type { Scene, SceneNode } from '../scene';
import { bottomOf, fitted, place, union, type Box } from './boxes';
import { restyled } from './restyle';

/** A region on the page. */
export interface Block {
  readonly element: HTMLElement;
  readonly exact: boolean;
  /** Where its words and images are in the viewport, if it has any. */
  readonly ink: Box | undefined;
}

interface Region {
  node: SceneNode;
  readonly scene: Scene;
}

/** Draws each region in an element of its own, which can then be moved. */
export function drawCues(
  cues: readonly Cue[],
  into: HTMLElement,
  { width, height }: Box,
  style: SubtitleStyle,
): Block[] {
  return regionsOf(cues).map(({ node, scene: { aspectRatio, exact = false } }) => {
    const root = fitted({ left: 0, top: 0, width, height }, aspectRatio);
    const element = into.appendChild(document.createElement('div'));
    element.style.position = 'absolute';
    element.style.zIndex = String(node.style.zIndex ?? '');
    place(element, root);
    // Chromium 47 knows only this name, which imscJS does not use. It is inherited.
    const vertical = /^tb(lr)?/.exec(String(node.style.writingMode));
    if (vertical)
      element.style.setProperty('-webkit-writing-mode', `vertical-${vertical[1] ?? 'rl'}`);

    const contents = [restyled(node, style, exact)];
    imscRenderer()({ aspectRatio: null, contents }, element, imageUrl, root.height, root.width);
    return { element, exact, ink: inkOf(element) };
  });
}

function imageUrl(src: string, image: HTMLElement): string {
  // On a line of text, it would stand above the room that is left for descenders.
  image.style.display = 'block';
  return src;
}

function regionsOf(cues: readonly Cue[]): Region[] {
  const regions: Region[] = [];
  for (const scene of scenesOf(cues)) {
    for (const node of scene.regions) {
      const shared = node.rollUp && regions.find((region) => region.node.rollUp === node.rollUp);
      if (!shared) regions.push({ node, scene });
      else
        shared.node = {
          ...node,
          contents: [...(shared.node.contents ?? []), ...(node.contents ?? [])],
        };
    }
  }
  return regions;
}

/** The paragraphs of a TTML document share a scene, or copies of it if they have been through JSON. */
function scenesOf(cues: readonly Cue[]): Scene[] {
  const scenes = new Set(cues.map((cue) => (cue.layout as Scene | undefined) ?? sceneOfCue(cue)));
  const distinct = new Map<string, Scene>();
  scenes.forEach((scene) => distinct.set(JSON.stringify(scene), scene));
  return Array.from(distinct.values());
}

function inkOf(element: HTMLElement): Box | undefined {
  const parts = Array.from(element.querySelectorAll('p, img'));
  const region = element.firstChild?.firstChild as HTMLElement;
  if (parts.length === 0) return undefined;
  const whole = union(parts.map((part) => part.getBoundingClientRect()));
  // Paragraphs are as wide as their region, so two short lines may stand side by side.
  const words = Array.from(element.querySelectorAll('p > *, img'));
  const { left, width } = union(
    [...words, ...(words.length ? [] : parts)].map((one) => one.getBoundingClientRect()),
  );
  const clip = region.style.overflow === 'hidden' ? region.getBoundingClientRect() : whole;
  const top = Math.max(whole.top, clip.top);
  return { left, width, top, height: Math.min(bottomOf(whole), bottomOf(clip)) - top };
}
