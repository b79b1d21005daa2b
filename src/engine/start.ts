/** Flows to start from, and the puff that a finger gives. Everything here is in scene units. */
import { positionOf } from '../geometry/grid.ts';
import type { Raster } from '../geometry/raster.ts';
import { inner, minus, type Point, times } from '../geometry/space.ts';
import { type Fields, interpolate, type Reading } from '../measure/fields.ts';
import type { Plan } from '../scene/plan.ts';
import { streamSource } from '../scene/sides.ts';
import type { Boundary } from './boundary.ts';

export type StartingFlow = (cell: readonly number[]) => Reading;

/** One period of the Taylor-Green vortices across the domain, with a peak speed of 1 in a square. */
export function taylorGreen(size: Point, [x, y, ...rest]: Point): Reading {
  const [kx, ky] = size.map((length) => (2 * Math.PI) / length);
  const ratio = Math.sqrt(ky / kx);
  return {
    velocity: [
      -ratio * Math.cos(kx * x) * Math.sin(ky * y),
      (Math.sin(kx * x) * Math.cos(ky * y)) / ratio,
      ...times(rest, 0),
    ],
    pressure: -(ratio ** 2 * Math.cos(2 * kx * x) + Math.cos(2 * ky * y) / ratio ** 2) / 4,
  };
}

export function startingFlow({ scene, grid, sides }: Plan, raster: Raster, boundary: Boundary): StartingFlow {
  if (scene.start.flow === 'taylor-green')
    return (cell) => taylorGreen(scene.domain.size, positionOf(grid, cell));
  const rest = { pressure: 0, velocity: grid.shape.map(() => 0) };
  const source = scene.start.flow === 'stream' ? streamSource(sides) : undefined;
  if (!source) return () => rest;
  const strength = source.type === 'inlet' ? (scene.flow.pulse?.mean ?? 1) : 1;
  const known = new Map<number, Reading>();
  return (cell) => {
    const entry = cell.with(source.axis, source.outward < 0 ? 0 : grid.shape[source.axis] - 1);
    const key = entry.reduce((sum, k, axis) => sum * grid.shape[axis] + k, 0);
    if (!known.has(key))
      known.set(
        key,
        raster.isSolid(entry)
          ? rest
          : { pressure: 0, velocity: times(boundary.velocityOn(source, entry), strength) },
      );
    return known.get(key)!;
  };
}

/** Goes on from another run's flow, which may be on another grid. */
export function carriedFlow({ grid }: Plan, fields: Fields): StartingFlow {
  const fluid = Float32Array.from(fields.solid, (solid) => 1 - solid);
  return (cell) => {
    const point = positionOf(grid, cell);
    return {
      velocity: fields.velocity.map((values) => interpolate(fields.grid, values, point)),
      // Solid cells hold no pressure, so they are left out of the mean.
      pressure:
        interpolate(fields.grid, fields.pressure, point) / (interpolate(fields.grid, fluid, point) || 1),
    };
  };
}

export interface Puff {
  readonly at: Point;
  /** At its centre. */
  readonly velocity: Point;
  readonly radius: number;
}

/** How far, in radii, a puff is felt. */
export const PUFF_REACH = 4;

/** A Gaussian vortex pair, or ring in 3D. It has no divergence, so adding it makes no sound. */
export function puffVelocity({ at, velocity, radius }: Puff, point: Point): number[] {
  const r = times(minus(point, at), 1 / radius);
  const [squared, along, k] = [inner(r, r), inner(r, velocity), 1 / (point.length - 1)];
  return velocity.map((v, axis) => Math.exp(-squared / 2) * (v * (1 - k * squared) + k * along * r[axis]));
}
