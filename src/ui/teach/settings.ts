/** The settings in which two flows side by side can differ. */
import { angleOfAttack, withBodyMoved } from '../../geometry/transform.ts';
import { COLLISIONS, type CollisionName } from '../../physics/collisions/index.ts';
import { type WallName, WALLS } from '../../physics/links.ts';
import type { Scene } from '../../scene/scene.ts';
import { REYNOLDS_RANGE } from '../../scene/schema.ts';
import { live } from '../state/live.ts';
import { bodiesIn } from '../state/scene.ts';

export type Value = number | string;

export interface Setting {
  readonly label: string;
  readonly choices:
    { readonly min: number; readonly max: number } | Record<string, { readonly label: string }>;
  of(scene: Scene): Value;
  /** A value that makes a good contrast. */
  other(value: Value): Value;
  apply(scene: Scene, value: Value): Scene;
}

export const SETTINGS: Record<string, Setting> = {
  reynolds: {
    label: 'Reynolds number',
    choices: REYNOLDS_RANGE,
    of: ({ flow }) => flow.reynolds,
    other: (value) => Number(value) * (Number(value) >= 50 ? 0.2 : 10),
    apply: (scene, value) => ({ ...scene, flow: { ...scene.flow, reynolds: Number(value) } }),
  },
  angle: {
    label: 'Angle of attack',
    choices: { min: -180, max: 180 },
    of: (scene) => bodiesIn(scene).map(angleOfAttack)[0] ?? 0,
    other: (value) => Math.min(Number(value) + 20, 180),
    apply(scene, value) {
      const [body] = bodiesIn(scene);
      return body
        ? {
            ...scene,
            obstacles: withBodyMoved(scene.obstacles, body, { turn: angleOfAttack(body) - Number(value) }),
          }
        : scene;
    },
  },
  resolution: {
    label: 'Cells per L',
    choices: { min: 1, max: 1000 },
    of: ({ domain }) =>
      domain.resolution === 'auto' ? (live.frame?.grid.resolution ?? 16) : domain.resolution,
    other: (value) => Number(value) / 2,
    apply: (scene, value) => ({ ...scene, domain: { ...scene.domain, resolution: Number(value) } }),
  },
  collision: {
    label: 'Collision',
    choices: COLLISIONS,
    of: ({ method }) => method.collision,
    other: (value) => (value === 'bgk' ? 'auto' : 'bgk'),
    apply: (scene, value) => ({ ...scene, method: { ...scene.method, collision: value as CollisionName } }),
  },
  walls: {
    label: 'Curved walls',
    choices: WALLS,
    of: ({ method }) => method.walls,
    other: (value) => (value === 'bounce-back' ? 'bouzidi' : 'bounce-back'),
    apply: (scene, value) => ({ ...scene, method: { ...scene.method, walls: value as WallName } }),
  },
};
