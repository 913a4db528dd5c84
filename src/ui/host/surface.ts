import type { Renderer } from '../config/settings';

export interface Surface {
  readonly canvas: HTMLCanvasElement;
  readonly context: RenderingContext | null;
}

/** Lightning does not fall back to canvas 2D by itself: without WebGL, it throws. */
export function createSurface(renderer: Renderer): Surface {
  if (renderer === 'canvas2d') return create2d();
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('webgl', { antialias: false, depth: false });
  if (!context) return create2d();
  if (renderer === 'webgl' || !isEmulated(context)) return { canvas, context };
  context.getExtension('WEBGL_lose_context')?.loseContext();
  // This hint keeps the 2D canvas off the emulated GPU too.
  return create2d({ willReadFrequently: true });
}

function create2d(settings?: CanvasRenderingContext2DSettings): Surface {
  const canvas = document.createElement('canvas');
  return { canvas, context: canvas.getContext('2d', settings) };
}

/** Without a GPU behind it, as in a virtual machine, WebGL is slower than canvas 2D. */
function isEmulated(context: WebGLRenderingContext): boolean {
  const info = context.getExtension('WEBGL_debug_renderer_info');
  const name: unknown = info && context.getParameter(info.UNMASKED_RENDERER_WEBGL);
  return /swiftshader|llvmpipe|software/i.test(String(name));
}
