/** What everything that draws with WebGL shares. Fields go to it as one byte a cell, so no float textures are needed. */
import createRegl, { type Regl, type Texture2D } from 'regl';
import { colourTable } from './levels.ts';
import type { Palette } from './palettes.ts';

export const PRECISION = `
  #ifdef GL_FRAGMENT_PRECISION_HIGH
  precision highp float;
  #else
  precision mediump float;
  #endif`;

/** Takes what a camera's projection gives. */
export const TO_CLIP = `
  uniform vec2 window;
  vec4 toClip(vec4 seen) { return vec4(vec2(2, -2) * seen.xy / window + vec2(-1, 1) * seen.w, seen.zw); }`;

export const COLOUR_AT = `
  uniform sampler2D colours;
  vec3 colourAt(float level) { return texture2D(colours, vec2((255.0 * level + 0.5) / 256.0, 0.5)).rgb; }`;

export const SMOOTH = { min: 'linear', mag: 'linear' } as const;

/** For fragments whose colour is already multiplied by their opacity. */
export const OVER = { enable: true, func: { src: 'one', dst: 'one minus src alpha' } } as const;

export class Easel {
  readonly regl: Regl;
  private readonly tables = new Map<Palette, Texture2D>();

  constructor(
    readonly gl: WebGLRenderingContext,
    extensions: string[],
  ) {
    this.regl = createRegl({ gl, extensions });
  }

  readonly prop = (name: string): createRegl.DynamicVariable<never> =>
    this.regl.prop<Record<string, never>, string>(name);

  /** Uniforms that each take the prop of their own name. */
  props(...names: string[]): Record<string, createRegl.DynamicVariable<never>> {
    return Object.fromEntries(names.map((name) => [name, this.prop(name)]));
  }

  colours(palette: Palette): Texture2D {
    if (!this.tables.has(palette))
      this.tables.set(
        palette,
        this.regl.texture({ ...SMOOTH, width: 256, height: 1, data: colourTable(palette) }),
      );
    return this.tables.get(palette)!;
  }

  clear(colour: readonly number[]): void {
    this.regl.poll();
    this.regl.clear({ color: [colour[0], colour[1], colour[2], 1], depth: 1 });
  }
}
