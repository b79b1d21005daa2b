/** Puts models' inks into cells: once, as a brush does, or for good, as an emitter does. */
import { forEachCell, type Grid, positionOf, regionAround } from '../geometry/grid.ts';
import { boxAround } from '../geometry/space.ts';
import { distanceToSpot, inksIn, type ModelName, modelsIn } from '../models/active.ts';
import type { Spot } from '../models/model.ts';
import type { Scene } from '../scene/scene.ts';
import type { Cells } from './cells.ts';

/** One touch of a model's brush. */
export interface Dab extends Spot {
  readonly model: ModelName;
}

/** Visits the cells that a spot covers, with the share of each. Its edge is so many cells wide. */
function forEachCovered(
  grid: Grid,
  spot: Spot,
  edge: number,
  visit: (cell: readonly number[], share: number) => void,
): void {
  const { at, to = at, radius } = spot;
  // However small it is, it covers a cell.
  const reach = Math.max(radius, Math.sqrt(at.length) / 2 / grid.resolution);
  forEachCell(regionAround(grid, boxAround([at, to], reach), edge), (cell) => {
    const share = 0.5 + ((reach - distanceToSpot(spot, positionOf(grid, cell))) * grid.resolution) / edge;
    if (share > 0) visit(cell, Math.min(share, 1));
  });
}

/** A dab for a model or an ink that the scene no longer has is passed over. */
export function paint(cells: Cells, scene: Scene, grid: Grid, dab: Dab, edge: number): void {
  const ink = inksIn(scene).find((each) => each.name === dab.model && each.ink === dab.ink);
  if (ink) forEachCovered(grid, dab, edge, (cell, share) => cells.blend(cell, ink.amounts, share));
}

export const spotsIn = (scene: Scene, list: 'patches' | 'emitters'): Dab[] =>
  modelsIn(scene).flatMap(({ name, values }) => values[list].map((spot) => ({ ...spot, model: name })));

export function markEmitters(cells: Cells, scene: Scene, grid: Grid): void {
  const inks = inksIn(scene);
  cells.clearMarks();
  for (const emitter of spotsIn(scene, 'emitters')) {
    const mark = 1 + inks.findIndex(({ name, ink }) => name === emitter.model && ink === emitter.ink);
    forEachCovered(grid, emitter, 1, (cell, share) => share >= 0.5 && cells.mark(cell, mark));
  }
}
