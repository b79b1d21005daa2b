/** The flow in each cell at the start, in scene units. */
import { positionOf } from '../geometry/grid.ts';
import type { Raster } from '../geometry/raster.ts';
import { times } from '../geometry/space.ts';
import { type Fields, interpolate, type Reading } from '../measure/fields.ts';
import type { Plan } from '../scene/plan.ts';
import { streamSource } from '../scene/sides.ts';
import { taylorGreen } from '../scene/start.ts';
import type { Boundary } from './boundary.ts';

export type StartingFlow = (cell: readonly number[]) => Reading;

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
