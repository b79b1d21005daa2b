import type { Camera } from './camera.ts';
import { type Easel, OVER, TO_CLIP } from './easel.ts';
import { type Ribbons, VERTEX_FLOATS } from './ribbons.ts';

/** Lines are brought a little forward, so that those on a slice do not sink into it. */
const VERTEX = `
  attribute vec3 place, style;
  varying vec3 look;
  ${TO_CLIP}
  void main() { look = style; gl_Position = toClip(vec4(place - vec3(0, 0, 0.001), 1)); }`;

const FRAGMENT = `
  precision mediump float;
  uniform vec4 ink;
  uniform float sharpness;
  varying vec3 look;
  void main() { gl_FragColor = vec4(ink.rgb, 1) * ink.a * look.x * clamp(0.5 + sharpness * (look.z - abs(look.y)), 0.0, 1.0); }`;

export type Pen = (ribbons: Ribbons, camera: Camera, ink: readonly number[]) => void;

/** Draws ribbons with soft edges. */
export function penOn(easel: Easel): Pen {
  const buffer = easel.regl.buffer({ usage: 'stream', type: 'float', length: 4 });
  const stride = 4 * VERTEX_FLOATS;
  const draw = easel.regl({
    vert: VERTEX,
    frag: FRAGMENT,
    attributes: { place: { buffer, stride, size: 3 }, style: { buffer, stride, offset: 12, size: 3 } },
    uniforms: easel.props('window', 'ink', 'sharpness'),
    depth: { mask: false },
    blend: OVER,
    primitive: 'triangle strip',
    count: easel.prop('count'),
  });
  return ({ vertices, count }, { width, height }, ink) => {
    if (count === 0) return;
    buffer({ usage: 'stream', data: vertices.subarray(0, count * VERTEX_FLOATS) });
    draw({ window: [width, height], ink, sharpness: easel.gl.drawingBufferWidth / width, count });
  };
}
