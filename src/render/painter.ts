/** Everything that touches WebGL. It needs no extension: the field is sent as one byte a cell, already scaled. */
import createRegl, { type DrawCommand, type Regl, type Texture2D } from 'regl';
import type { Grid } from '../geometry/grid.ts';
import { type Camera, toScreen } from './camera.ts';
import { colourTable } from './levels.ts';
import type { Palette } from './palettes.ts';
import { type Ribbons, VERTEX_FLOATS } from './ribbons.ts';

const PRECISION = `
  #ifdef GL_FRAGMENT_PRECISION_HIGH
  precision highp float;
  #else
  precision mediump float;
  #endif`;

const TO_CLIP = `
  uniform vec2 window;
  vec4 toClip(vec2 pixel) { return vec4(vec2(2, -2) * pixel / window + vec2(-1, 1), 0, 1); }`;

const FIELD_VERTEX = `
  attribute vec2 pixel, cell;
  varying vec2 at;
  ${TO_CLIP}
  void main() { at = cell; gl_Position = toClip(pixel); }`;

const LINEAR = 'float level() { return texture2D(levels, (at + 0.5) / shape).r; }';

/** A cubic B-spline from four linear reads (Sigg and Hadwiger 2005). It hides the cells when they are many pixels wide. */
const CUBIC = `
  float level() {
    vec2 corner = floor(at), t = at - corner, s = 1.0 - t;
    vec2 w1 = (4.0 + t * t * (3.0 * t - 6.0)) / 6.0, w3 = t * t * t / 6.0;
    vec2 low = s * s * s / 6.0 + w1;
    vec2 a = (corner - 0.5 + w1 / low) / shape, b = (corner + 1.5 + w3 / (1.0 - low)) / shape;
    return mix(
      mix(texture2D(levels, b).r, texture2D(levels, vec2(a.x, b.y)).r, low.x),
      mix(texture2D(levels, vec2(b.x, a.y)).r, texture2D(levels, a).r, low.x), low.y);
  }`;
const CUBIC_FROM_PIXELS = 6;

const fieldFragment = (level: string): string => `
  ${PRECISION}
  uniform sampler2D levels, colours;
  uniform vec2 shape;
  varying vec2 at;
  ${level}
  void main() { gl_FragColor = texture2D(colours, vec2((255.0 * level() + 0.5) / 256.0, 0.5)); }`;

const RIBBON_VERTEX = `
  attribute vec2 pixel;
  attribute vec3 style;
  varying vec3 look;
  ${TO_CLIP}
  void main() { look = style; gl_Position = toClip(pixel); }`;

const RIBBON_FRAGMENT = `
  precision mediump float;
  uniform vec4 ink;
  uniform float sharpness;
  varying vec3 look;
  void main() { gl_FragColor = vec4(ink.rgb, ink.a * look.x * clamp(0.5 + sharpness * (look.z - abs(look.y)), 0.0, 1.0)); }`;

export interface Painting {
  readonly camera: Camera;
  readonly grid: Grid;
  readonly size: readonly number[];
  readonly levels: Uint8ClampedArray;
  readonly palette: Palette;
  readonly background: readonly number[];
  readonly ribbons: Ribbons;
}

export class Painter {
  private readonly regl: Regl;
  private readonly levels: Texture2D;
  private readonly colours: Texture2D;
  private readonly strip: createRegl.Buffer;
  private readonly drawField: DrawCommand[];
  private readonly drawRibbons: DrawCommand;
  private palette?: Palette;

  constructor(private readonly gl: WebGLRenderingContext) {
    const regl = (this.regl = createRegl({ gl }));
    const prop = (name: string): createRegl.DynamicVariable<never> =>
      regl.prop<Record<string, never>, string>(name);
    this.levels = regl.texture();
    this.colours = regl.texture();
    this.strip = regl.buffer({ usage: 'stream', type: 'float', length: 4 });
    const flat = { depth: { enable: false }, primitive: 'triangle strip' } as const;
    this.drawField = [LINEAR, CUBIC].map((level) =>
      regl({
        ...flat,
        vert: FIELD_VERTEX,
        frag: fieldFragment(level),
        attributes: { pixel: prop('pixels'), cell: prop('cells') },
        uniforms: {
          window: prop('window'),
          shape: prop('shape'),
          levels: this.levels,
          colours: this.colours,
        },
        count: 4,
      }),
    );
    const stride = 4 * VERTEX_FLOATS;
    this.drawRibbons = regl({
      ...flat,
      vert: RIBBON_VERTEX,
      frag: RIBBON_FRAGMENT,
      attributes: {
        pixel: { buffer: this.strip, stride, size: 2 },
        style: { buffer: this.strip, stride, offset: 8, size: 3 },
      },
      uniforms: { window: prop('window'), ink: prop('ink'), sharpness: prop('sharpness') },
      blend: {
        enable: true,
        func: { srcRGB: 'src alpha', dstRGB: 'one minus src alpha', srcAlpha: 0, dstAlpha: 1 },
      },
      count: prop('count'),
    });
  }

  paint({ camera, grid, size, levels, palette, background, ribbons }: Painting): void {
    const { regl } = this;
    const smooth = { min: 'linear', mag: 'linear' } as const;
    if (palette !== this.palette)
      this.colours({ ...smooth, width: 256, height: 1, data: colourTable(palette) });
    this.palette = palette;
    const [width, height] = grid.shape;
    this.levels({ ...smooth, width, height, format: 'luminance', data: new Uint8Array(levels.buffer) });

    regl.poll();
    regl.clear({ color: [background[0], background[1], background[2], 1] });
    const window = [camera.width, camera.height];
    const corners = [[0, 0], [size[0], 0], [0, size[1]], size];
    this.drawField[Number(camera.scale / grid.resolution > CUBIC_FROM_PIXELS)]({
      window,
      shape: [width, height],
      pixels: corners.map((corner) => toScreen(camera, corner)),
      cells: corners.map((corner) =>
        [0, 1].map((axis) => corner[axis] * grid.resolution - grid.offset[axis]),
      ),
    });
    if (ribbons.count === 0) return;
    this.strip({ usage: 'stream', data: ribbons.vertices.subarray(0, ribbons.count * VERTEX_FLOATS) });
    this.drawRibbons({
      window,
      ink: palette.ink,
      sharpness: this.gl.drawingBufferWidth / camera.width,
      count: ribbons.count,
    });
  }

  /** The most cells that a picture can have along an axis. */
  get maxCells(): number {
    return this.regl.limits.maxTextureSize;
  }

  dispose(): void {
    this.regl.destroy();
  }
}
