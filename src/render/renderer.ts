/** From a frame to a picture: picks the colours' range and moves the overlay along. */
import { boxAround } from '../geometry/space.ts';
import type { Scene } from '../scene/scene.ts';
import { playbackRate } from '../scene/units.ts';
import type { Frame } from '../worker/protocol.ts';
import { type Camera, toScene } from './camera.ts';
import { toLevels } from './levels.ts';
import { type OverlayName, OVERLAYS } from './overlays/index.ts';
import type { Overlay } from './overlays/overlay.ts';
import { Wind } from './overlays/wind.ts';
import { Painter } from './painter.ts';
import type { Theme } from './palettes.ts';
import { SteadyRange, wantedRange } from './range.ts';
import { Ribbons } from './ribbons.ts';
import { Sharpness } from './sharpness.ts';
import { thinned } from './thinning.ts';
import { type ViewName, VIEWS } from './views.ts';

export interface Look {
  readonly scene: Scene;
  readonly camera: Camera;
  readonly view: ViewName;
  readonly overlay: OverlayName;
  readonly theme: Theme;
}

const BACKGROUND = { dark: [0.106, 0.129, 0.184], light: [0.89, 0.91, 0.937] };
const CONTEXT: WebGLContextAttributes = { alpha: false, antialias: false, depth: false };

export const canDraw = (): boolean => {
  const gl = document.createElement('canvas').getContext('webgl', CONTEXT);
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  return gl !== null;
};

/** Keeps a value for as long as its key stays the same. */
function slot<T>(): (key: string, create: () => T) => T {
  let held: { key: string; value: T } | undefined;
  return (key, create) => (held = held?.key === key ? held : { key, value: create() }).value;
}

export class Renderer {
  private painter?: Painter;
  private readonly ribbons = new Ribbons();
  private readonly sharpness = new Sharpness();
  private readonly buffers = slot<{ values: Float32Array; levels: Uint8ClampedArray }>();
  private readonly range = slot<SteadyRange>();
  private readonly overlay = slot<Overlay | undefined>();
  private last = { time: 0, clock: 0 };

  /** Undefined if the browser gives no context. Once the canvas has lost it, make another renderer on a new canvas. */
  static on(canvas: HTMLCanvasElement): Renderer | undefined {
    const gl = canvas.getContext('webgl', CONTEXT);
    return gl && !gl.isContextLost() ? new Renderer(canvas, gl) : undefined;
  }

  private constructor(
    private readonly canvas: HTMLCanvasElement,
    gl: WebGLRenderingContext,
  ) {
    this.painter = new Painter(gl);
    canvas.addEventListener('webglcontextlost', () => (this.painter = undefined));
  }

  /** Returns the range of the colours, for the legend. */
  draw(
    frame: Frame,
    { scene, camera, view: viewName, overlay: overlayName, theme }: Look,
  ): number | undefined {
    if (!this.painter) return undefined;
    const clock = performance.now();
    const [seconds, elapsed] = [(clock - this.last.clock) / 1000, Math.max(frame.time - this.last.time, 0)];
    this.last = { time: frame.time, clock };
    if (elapsed > 0 && !frame.warming) this.sharpness.note(seconds);
    this.resize(camera);

    const fields = thinned(frame.fields, this.painter.maxCells);
    const [view, cells] = [VIEWS[viewName], fields.solid.length];
    const { values, levels } = this.buffers(String(cells), () => ({
      values: new Float32Array(cells),
      levels: new Uint8ClampedArray(cells),
    }));
    view.compute(fields, values);
    const wanted = wantedRange(view, values, fields.solid);
    const stage = `${frame.run} ${frame.warming}`;
    const range = this.range(`${stage} ${viewName}`, () => new SteadyRange(wanted));
    range.follow(wanted, Math.min(seconds, 0.25));
    toLevels(fields, values, view.palette[theme], range.current, levels);

    const { size } = scene.domain;
    const seen = boxAround([toScene(camera, [0, 0]), toScene(camera, [camera.width, camera.height])]);
    const visible = {
      min: seen.min.map((x) => Math.max(x, 0)),
      max: seen.max.map((x, axis) => Math.min(x, size[axis])),
    };
    this.ribbons.clear(camera);
    let fresh = false;
    const overlay = this.overlay(`${stage} ${overlayName}`, () => {
      fresh = true;
      return frame.warming ? undefined : OVERLAYS[overlayName].create?.();
    });
    if (visible.min.every((x, axis) => x < visible.max[axis])) {
      const wind = new Wind(frame.fields, size);
      overlay?.(
        {
          wind,
          elapsed: fresh ? 0 : elapsed,
          view: visible,
          pixel: 1 / camera.scale,
          rate: playbackRate(scene),
        },
        this.ribbons,
      );
    }

    this.painter.paint({
      camera,
      grid: fields.grid,
      size,
      levels,
      palette: view.palette[theme],
      background: BACKGROUND[theme],
      ribbons: this.ribbons,
    });
    return range.target;
  }

  dispose(): void {
    this.painter?.dispose();
  }

  private resize({ width, height }: Camera): void {
    const [wide, high] = [width, height].map((pixels) =>
      Math.max(1, Math.round(pixels * this.sharpness.ratio)),
    );
    if (this.canvas.width !== wide || this.canvas.height !== high)
      Object.assign(this.canvas, { width: wide, height: high });
  }
}
