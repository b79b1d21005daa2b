/** The domain itself: its edges, and the walls on its far side, which give the eye something to stand on. */
import { cornersOfBox, type Point } from '../../geometry/space.ts';
import { cornersOfSlice } from '../../measure/slices.ts';
import type { Scene } from '../../scene/scene.ts';
import { placedSides } from '../../scene/sides.ts';
import { BACKGROUND } from '../artist.ts';
import { type Camera, projectionOf, toScreen } from '../camera.ts';
import { type Easel, TO_CLIP } from '../easel.ts';
import type { Theme } from '../palettes.ts';
import type { Ribbons } from '../ribbons.ts';

export function drawEdges(size: Point, ribbons: Ribbons): void {
  for (const corner of cornersOfBox({ min: [0, 0, 0], max: size }))
    for (const axis of [0, 1, 2].filter((a) => corner[a] === 0)) {
      for (const [x, y, z] of [corner, corner.with(axis, size[axis])]) ribbons.to(x, y, 0.28, 1, z);
      ribbons.end();
    }
}

/** How far each wall's colour is from the background's, by the axis that it closes. */
const CONTRAST = { dark: [0.035, 0.075, 0.05], light: [-0.035, -0.09, -0.055] };

export function wallsOn(easel: Easel): (scene: Scene, camera: Camera, theme: Theme) => void {
  const draw = easel.regl({
    vert: `attribute vec3 position; uniform mat4 projection; ${TO_CLIP}
      void main() { gl_Position = toClip(projection * vec4(position, 1)); }`,
    frag: 'precision mediump float; uniform vec3 tint; void main() { gl_FragColor = vec4(tint, 1); }',
    attributes: easel.props('position'),
    uniforms: easel.props('window', 'projection', 'tint'),
    depth: { enable: false },
    primitive: 'triangle strip',
    count: 4,
  });
  return (scene, camera, theme) => {
    const { size } = scene.domain;
    for (const { type, axis, outward } of placedSides(scene)) {
      const position = cornersOfSlice({ axis, at: outward < 0 ? 0 : size[axis] }, size);
      const [a, b, c] = position.map((corner) => toScreen(camera, corner));
      const seenFromHighEnd = (b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0]);
      if (type !== 'wall' || seenFromHighEnd !== outward < 0) continue;
      const tint = BACKGROUND[theme].map((channel) => channel + CONTRAST[theme][axis]);
      draw({ position, tint, window: [camera.width, camera.height], projection: projectionOf(camera) });
    }
  };
}
