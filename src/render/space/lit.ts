/** Draws lit surfaces: bodies, plain or in the colours of their pressure, vortices and liquid. */
import type { Buffer, DrawCommand, Elements } from 'regl';
import { type Point, times } from '../../geometry/space.ts';
import { basisOf, type Camera, placed, projectionOf } from '../camera.ts';
import { COLOUR_AT, type Easel, PRECISION, TO_CLIP } from '../easel.ts';
import { ATLAS, ATLAS_UNIFORMS } from './atlas.ts';
import type { Surface } from './shading.ts';
import type { Figure } from './tessellation.ts';

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

const VERTEX = `
  attribute vec3 position, normal;
  attribute float level;
  uniform mat4 pose, projection;
  varying vec3 at, facing;
  varying float shade;
  ${TO_CLIP}
  void main() {
    at = (pose * vec4(position, 1)).xyz;
    facing = normalize((pose * vec4(normal, 0)).xyz);
    shade = level;
    gl_Position = toClip(projection * vec4(at, 1));
  }`;

/** Each is the body of a function from the outward normal to a colour. */
const PAINTS = {
  // The inside shows only where the box has cut a body, and is drawn flat, as if it were the cut.
  plain: 'outward = gl_FrontFacing ? outward : basis * vec3(0.6, -0.3, 0.74); return tint;',
  // The second byte is the share of fluid, so that solid cells are left out of the mean.
  pressure: `
    vec2 near = atlasAt(at + 0.7 * outward / resolution).xw;
    return near.y < 0.02 ? tint : colourAt(near.x / near.y);`,
  // It mirrors the sky where it is seen at a slant, and has a sharp glint.
  liquid: `
    vec3 seen = outward * basis;
    float glint = pow(max(dot(seen, vec3(-0.3, 0.42, 0.857)), 0.0), 90.0);
    return mix(tint, vec3(0.8, 1.15, 1.35), 0.75 * pow(1.0 - abs(seen.z), 2.5)) + 0.55 * glint;`,
  // A signed palette's middle may be as dark as the background, so there a surface keeps a tint of its own.
  levels: 'return mix(colourAt(shade), tint, fading * max(0.0, 1.0 - 5.0 * abs(shade - 0.498)));',
};

/** The light comes from above the viewer's left shoulder, and from the sky. Both sides of a surface are lit. */
const fragment = (paint: string): string => `
  ${PRECISION}
  uniform mat3 basis;
  uniform vec3 size, tint;
  uniform float fading;
  varying vec3 at, facing;
  varying float shade;
  ${COLOUR_AT}
  ${ATLAS}
  vec3 paint(inout vec3 outward) { ${paint} }
  void main() {
    if (any(greaterThan(abs(at / size - 0.5), vec3(0.502)))) discard;
    vec3 outward = normalize(gl_FrontFacing ? facing : -facing);
    vec3 colour = paint(outward), seen = outward * basis;
    float light = 0.42 + 0.1 * outward.y + 0.58 * max(dot(seen, vec3(-0.35, 0.5, 0.79)), 0.0);
    float gloss = pow(max(dot(seen, vec3(-0.185, 0.264, 0.946)), 0.0), 40.0);
    gl_FragColor = vec4(light * colour + 0.18 * gloss, 1);
  }`;

export type Paint = keyof typeof PAINTS;

interface Uploaded {
  readonly position: Buffer;
  readonly normal: Buffer;
  readonly level: Buffer;
  readonly elements: Elements;
}

export class Lit {
  private readonly commands: Record<string, DrawCommand>;
  private readonly uploads = new Map<Surface, Uploaded>();
  private readonly used = new Set<Surface>();

  constructor(private readonly easel: Easel) {
    const command = (paint: string): DrawCommand =>
      easel.regl({
        vert: VERTEX,
        frag: fragment(paint),
        attributes: easel.props('position', 'normal', 'level'),
        elements: easel.prop('elements'),
        uniforms: easel.props(
          'window',
          'pose',
          'projection',
          'basis',
          'size',
          'tint',
          'fading',
          'colours',
          ...ATLAS_UNIFORMS,
        ),
      });
    this.commands = Object.fromEntries(Object.entries(PAINTS).map(([name, paint]) => [name, command(paint)]));
  }

  /** `props` has the `tint`, and whatever else the paint reads. */
  draw({ surface, pose }: Figure, paint: Paint, camera: Camera, size: Point, props: object): void {
    if (surface.indices.length === 0) return;
    this.commands[paint]({
      ...this.upload(surface),
      ...props,
      window: [camera.width, camera.height],
      pose: placed(
        IDENTITY,
        pose.origin,
        pose.axes.map((axis) => times(axis, pose.scale)),
      ),
      projection: projectionOf(camera),
      basis: basisOf(camera).flat(),
      size,
    });
  }

  /** Frees what has not been drawn since this was last called. */
  sweep(): void {
    for (const [surface, buffers] of this.uploads) {
      if (this.used.has(surface)) continue;
      for (const buffer of Object.values(buffers)) buffer.destroy();
      this.uploads.delete(surface);
    }
    this.used.clear();
  }

  private upload(surface: Surface): Uploaded {
    const { regl } = this.easel;
    this.used.add(surface);
    if (!this.uploads.has(surface))
      this.uploads.set(surface, {
        position: regl.buffer(surface.positions),
        normal: regl.buffer(surface.normals),
        level: regl.buffer(surface.levels ?? new Float32Array(surface.positions.length / 3)),
        elements: regl.elements({ primitive: 'triangles', data: surface.indices }),
      });
    return this.uploads.get(surface)!;
  }
}
