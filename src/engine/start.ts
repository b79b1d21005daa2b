/** The flow in each cell at the start, in scene units. */
import { indexOf, positionOf } from '../geometry/grid.ts';
import { times } from '../geometry/space.ts';
import { type Fields, interpolate } from '../measure/fields.ts';
import type { Plan } from '../scene/plan.ts';
import { streamSource } from '../scene/sides.ts';
import { PATTERNS } from '../scene/start.ts';
import type { CellState, Pattern } from './cells.ts';
import type { Walls } from './walls.ts';

export function startingFlow({ scene, grid, sides }: Plan, walls: Walls): Pattern {
  const { flow } = scene.start;
  if (flow !== 'stream' && flow !== 'rest')
    return { at: (cell) => PATTERNS[flow](scene.domain.size, positionOf(grid, cell)) };
  const rest = { pressure: 0, velocity: grid.shape.map(() => 0) };
  const source = flow === 'stream' ? streamSource(sides) : undefined;
  if (!source) return { at: () => rest, level: true };
  const strength = source.type === 'inlet' ? (scene.flow.pulse?.mean ?? 1) : 1;
  const known = new Map<number, CellState>();
  return {
    level: source.axis === 0,
    at(cell) {
      const entry = cell.with(source.axis, source.outward < 0 ? 0 : grid.shape[source.axis] - 1);
      if (walls.raster.isSolid(entry)) return rest;
      const key = indexOf(grid, entry);
      if (!known.has(key))
        known.set(key, { pressure: 0, velocity: times(walls.sides.velocityOn(source, entry), strength) });
      return known.get(key)!;
    },
  };
}

/** Goes on from another run's flow, which may be on another grid. */
export function carriedFlow({ grid }: Plan, fields: Fields): Pattern {
  const fluid = new Uint8Array(fields.solid.length).map((_, k) => 1 - fields.solid[k]);
  return {
    at(cell) {
      const point = positionOf(grid, cell);
      return {
        velocity: fields.velocity.map((values) => interpolate(fields.grid, values, point)),
        // Solid cells hold no pressure, so they are left out of the mean.
        pressure:
          interpolate(fields.grid, fields.pressure, point) / (interpolate(fields.grid, fluid, point) || 1),
      };
    },
  };
}
