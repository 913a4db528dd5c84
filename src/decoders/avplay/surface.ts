/** Left, top, width and height on AVPlay's grid, which is the same whatever the page's size. */
export type DisplayRect = readonly [number, number, number, number];

/** The place on the page through which the picture shows. */
export interface Surface {
  /** Opens it, or moves it to where the `<video>` is by now. */
  show(): DisplayRect;
  hide(): void;
}

const GRID = { width: 1920, height: 1080 };

/** Takes the place of a `<video>`, or without one, fills the screen. */
export function pageSurface(video?: HTMLElement): Surface {
  let object: HTMLElement | undefined;
  let undo: (() => void)[] = [];

  function override({ style }: HTMLElement, name: string, value: string): void {
    const [before, priority] = [style.getPropertyValue(name), style.getPropertyPriority(name)];
    undo.push(() => style.setProperty(name, before, priority));
    style.setProperty(name, value, 'important');
  }

  function open(): HTMLElement {
    const made = document.createElement('object');
    made.type = 'application/avplayer';
    made.style.position = 'fixed';
    // With no content to fall back on, a desktop that fakes AVPlay would paint "no plugin" here.
    made.appendChild(document.createElement('span'));
    if (video?.parentNode) video.parentNode.insertBefore(made, video);
    else document.body.insertBefore(made, document.body.firstChild);
    // The picture lies behind the page. The element keeps its box, which subtitles are laid over.
    if (video) override(video, 'visibility', 'hidden');
    for (let outer = made.parentElement; outer; outer = outer.parentElement) {
      override(outer, 'background-color', 'transparent');
      override(outer, 'background-image', 'none');
    }
    return made;
  }

  return {
    show() {
      const { style } = (object ??= open());
      const box = video?.getBoundingClientRect();
      const { left, top, width, height } =
        box?.width && box.height
          ? box
          : { left: 0, top: 0, width: innerWidth, height: innerHeight };
      style.left = `${left}px`;
      style.top = `${top}px`;
      style.width = `${width}px`;
      style.height = `${height}px`;
      const across = (length: number): number => Math.round((length * GRID.width) / innerWidth);
      const down = (length: number): number => Math.round((length * GRID.height) / innerHeight);
      return [across(left), down(top), across(width), down(height)];
    },
    hide() {
      object?.remove();
      undo.forEach((step) => step());
      object = undefined;
      undo = [];
    },
  };
}
