/** What stands in a link's way: a side of the domain, or a body before that. */
import { rowOf } from '../geometry/grid.ts';
import type { Cut, Raster } from '../geometry/raster.ts';
import type { Lattice, Vector } from '../physics/lattice.ts';
import type { Variants } from './variants.ts';

export class Obstruction {
  constructor(
    readonly raster: Raster,
    private readonly lattice: Lattice,
    readonly variants: Variants,
  ) {}

  /** For each axis, -1 or 1 if the cell is the first or last, and otherwise 0. */
  touching(cell: readonly number[]): Vector {
    return cell.map((k, axis) => (k === 0 ? -1 : k === this.raster.grid.shape[axis] - 1 ? 1 : 0));
  }

  /** Through which side, on each axis, a link leaves the domain; undefined if it stays inside. */
  leaving(cell: readonly number[], i: number): Vector | undefined {
    const c = this.lattice.velocities[i];
    const { shape } = this.raster.grid;
    let outward: number[] | undefined;
    for (let axis = 0; axis < c.length; axis++)
      if (cell[axis] + c[axis] < 0 || cell[axis] + c[axis] >= shape[axis])
        (outward ??= c.map(() => 0))[axis] = c[axis];
    return outward;
  }

  isCut(cell: readonly number[], i: number): boolean {
    for (const cut of this.raster.cuts[rowOf(this.raster.grid, cell)])
      if (cut.x === cell[0] && cut.direction === i) return this.counts(cell, cut);
    return false;
  }

  /** A surface beyond a side does not count: the link meets the side first. */
  counts(cell: readonly number[], { direction, fraction }: Cut): boolean {
    const outward = this.leaving(cell, direction);
    return !outward || (fraction < 0.499 && this.variants.crossing(direction, outward) !== undefined);
  }
}
