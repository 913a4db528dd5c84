import type { Cue, SubtitleStyle } from '../../core/model/cues';
import type { VideoSize } from '../../core/model/timeline';
import { USUAL } from '../scene';
import { bottomOf, fitted, place, type Box } from './boxes';
import { drawCues, type Block } from './draw-cues';
import { keepClear } from './keep-clear';
import { scaleOf } from './restyle';

export interface SubtitleDisplaySettings {
  readonly style?: SubtitleStyle;
  /** How much of the picture's element the controls cover, as fractions of its height. */
  readonly covered?: { readonly top?: number; readonly bottom?: number };
  /** The picture's shape, where the element cannot say, as under a TV's native player. */
  readonly videoSize?: VideoSize;
}

export interface SubtitleDisplay {
  /** Lies over the picture. Text that names no font takes this element's. */
  readonly element: HTMLElement;
  /** Draws these in place of the last ones. It suits the `cues` event as it is. */
  readonly show: (cues: readonly Cue[]) => void;
  /** Replaces the settings that are given, and keeps the others. */
  configure(changes: SubtitleDisplaySettings): void;
  /** Takes the element off the page. */
  release(): void;
}

const LAYER =
  'position:absolute;overflow:hidden;pointer-events:none;margin:0;border:0;padding:0;' +
  'font:normal 16px/normal sans-serif;direction:ltr;isolation:isolate';
/** In milliseconds. Old engines cannot tell of a move or a change of size. */
const WATCH_INTERVAL = 100;

/** Draws subtitles over a `<video>`, or over any element that marks where the picture is. */
export function createSubtitleDisplay(picture: HTMLElement): SubtitleDisplay {
  if ((picture as Partial<HTMLElement> | null)?.nodeType !== Node.ELEMENT_NODE) {
    throw new TypeError('createSubtitleDisplay needs the element that shows the picture.');
  }
  const element = document.createElement('div');
  element.style.cssText = LAYER;
  let settings: SubtitleDisplaySettings = {};
  let cues: readonly Cue[] = [];
  let drawn = { blocks: [] as Block[], zoom: 1, measures: '' };
  let watch: number | undefined;
  let released = false;

  function pictureBox(): Box {
    const { videoWidth, videoHeight } = picture as Partial<HTMLVideoElement>;
    const { width = videoWidth, height = videoHeight } = settings.videoSize ?? {};
    const fills = videoWidth && /fill|cover/.test(getComputedStyle(picture).objectFit);
    return fitted(
      picture.getBoundingClientRect(),
      fills ? undefined : Number(width) / Number(height),
    );
  }

  /** Changes when the picture moves or changes size, but not when the page scrolls. */
  function measures(): string {
    const [wanted, own] = [pictureBox(), element.getBoundingClientRect()];
    return [wanted.left - own.left, wanted.top - own.top, wanted.width, wanted.height]
      .map(Math.round)
      .join();
  }

  function draw(): void {
    element.textContent = '';
    drawn.blocks = [];
    if (cues.length === 0 || !picture.parentNode) return;
    if (element.parentNode !== picture.parentNode)
      picture.parentNode.insertBefore(element, picture.nextSibling);
    element.style.position = getComputedStyle(picture).position === 'fixed' ? 'fixed' : 'absolute';

    // A box of known size shows where the page's own layout and transforms put the layer.
    place(element, { left: 0, top: 0, width: 100, height: 100 });
    const [origin, wanted] = [element.getBoundingClientRect(), pictureBox()];
    const zoom = origin.width / 100 || 1;
    const [left, top] = [(wanted.left - origin.left) / zoom, (wanted.top - origin.top) / zoom];
    const box = { left, top, width: wanted.width / zoom, height: wanted.height / zoom };
    place(element, box);
    const blocks =
      box.width && box.height ? drawCues(cues, element, box, settings.style ?? {}) : [];
    drawn = { blocks, zoom, measures: measures() };
    arrange(wanted);
  }

  function arrange(within: Box): void {
    const { top = 0, bottom = 0 } = settings.covered ?? {};
    const blocks = drawn.blocks.filter(({ ink }) => ink);
    const asWritten = blocks.every(({ exact }) => exact) && scaleOf(settings.style ?? {}) <= 1;
    if (asWritten && !top && !bottom) return;
    const whole = picture.getBoundingClientRect();
    const margin = asWritten ? 0 : USUAL.margin * within.height;
    const band = {
      top: Math.max(within.top + margin, whole.top + top * whole.height),
      bottom: Math.min(bottomOf(within) - margin, bottomOf(whole) - bottom * whole.height),
    };
    keepClear(
      blocks.map(({ ink }) => ink as Box),
      band,
      asWritten,
    ).forEach((shift, index) => {
      (blocks[index] as Block).element.style.marginTop = `${Math.round(shift / drawn.zoom)}px`;
    });
  }

  function show(next: readonly Cue[]): void {
    cues = released ? [] : next;
    clearInterval(watch);
    if (cues.length > 0)
      watch = window.setInterval(() => measures() !== drawn.measures && draw(), WATCH_INTERVAL);
    draw();
  }

  return {
    element,
    show,
    configure(changes) {
      const before = JSON.stringify(settings);
      settings = { ...settings, ...changes };
      if (JSON.stringify(settings) !== before) draw();
    },
    release() {
      released = true;
      show([]);
      element.remove();
    },
  };
}
