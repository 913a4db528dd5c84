/** In CSS pixels. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** The largest box of a shape that fits in the middle of another. */
export function fitted(box: Box, aspectRatio: number | undefined): Box {
  if (!aspectRatio) return box;
  const width = Math.min(box.width, box.height * aspectRatio);
  const height = width / aspectRatio;
  const [left, top] = [box.left + (box.width - width) / 2, box.top + (box.height - height) / 2];
  return { left, top, width, height };
}

export function union(boxes: readonly Box[]): Box {
  const left = Math.min(...boxes.map((box) => box.left));
  const top = Math.min(...boxes.map((box) => box.top));
  const width = Math.max(...boxes.map((box) => box.left + box.width)) - left;
  return { left, top, width, height: Math.max(...boxes.map(bottomOf)) - top };
}

export function place({ style }: HTMLElement, { left, top, width, height }: Box): void {
  Object.assign(style, {
    left: `${left}px`,
    top: `${top}px`,
    width: `${width}px`,
    height: `${height}px`,
  });
}

export const bottomOf = ({ top, height }: Box): number => top + height;
