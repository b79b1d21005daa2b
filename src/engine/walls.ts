/** Keeps the solid cells and boundary records in step with a scene's obstacles. */
import type { Obstacle } from '../geometry/bodies.ts';
import { cellAt, forEachCell, wholeGrid } from '../geometry/grid.ts';
import { Raster } from '../geometry/raster.ts';
import type { Plan } from '../scene/plan.ts';
import { Boundary, CLEARANCE } from './boundary.ts';
import type { Cells } from './cells.ts';
import type { Layout } from './layout.ts';
import type { RecordTable } from './record-table.ts';
import { refill } from './refill.ts';
import type { Variants } from './variants.ts';

export class Walls {
  readonly raster: Raster;
  readonly boundary: Boundary;
  /** Chunks whose records are out of date. */
  private readonly stale: Set<number>;
  private spins = '';

  constructor(
    private readonly plan: Plan,
    private readonly layout: Layout,
    private readonly cells: Cells,
    private readonly table: RecordTable,
    variants: Variants,
  ) {
    this.raster = new Raster(plan.grid, plan.lattice.velocities);
    this.boundary = new Boundary(plan, this.raster, variants);
    this.stale = new Set(layout.chunkRows.slice(1).keys());
  }

  /** Moves the solids, and fills the cells that they leave. `relink` must follow before the next step. */
  reshape(obstacles: readonly Obstacle[]): void {
    const { grid, lattice } = this.plan;
    const { rows, freed, filled } = this.raster.update(obstacles);
    for (const cell of filled) this.cells.setSolid(cell, true);
    for (const cell of freed) this.cells.setSolid(cell, false);
    refill(this.cells, this.raster, lattice.velocities, freed);

    // An inlet's profile depends on the whole side, and a spinning body's surface speed on its pivot.
    const onInlet = (cell: readonly number[]): boolean =>
      this.plan.sides.some(
        ({ type, axis, outward }) =>
          type === 'inlet' && cell[axis] === (outward < 0 ? 0 : grid.shape[axis] - 1),
      );
    const spins = JSON.stringify(
      this.raster.bodies
        .filter(({ parts }) => parts[0].spin)
        .map(({ id, parts, bounds }) => [id, parts[0].spin, bounds]),
    );
    const everywhere = spins !== this.spins || freed.some(onInlet) || filled.some(onInlet);
    this.spins = spins;

    // A link looks a few rows ahead at most, but those may be across a periodic side.
    const { chunkRows } = this.layout;
    const touched = new Uint8Array(chunkRows.at(-1)!).fill(Number(everywhere));
    for (const row of rows) {
      const [, y, z = 0] = cellAt(grid, 0, row);
      const [, ny, nz = 1] = grid.shape;
      for (const [, dy, dz = 0] of lattice.velocities)
        for (let reach = 1; reach < CLEARANCE; reach++)
          touched[((y + reach * dy + ny) % ny) + ny * ((z + reach * dz + nz) % nz)] = 1;
    }
    for (let chunk = 0; chunk + 1 < chunkRows.length; chunk++)
      if (touched.subarray(chunkRows[chunk], chunkRows[chunk + 1]).includes(1)) this.stale.add(chunk);
  }

  relink(latticeSpeed: number): void {
    const { chunkRows } = this.layout;
    const items = Array.from(
      this.stale,
      (chunk) => [chunk, this.boundary.itemsIn(chunkRows[chunk], chunkRows[chunk + 1])] as const,
    );
    this.table.replace(new Map(items), latticeSpeed, (cell) => this.cells.velocityAt(cell));
    this.stale.clear();
  }

  /** The lowest excess density along the inlets: if even that is high, the whole tunnel is blocked. */
  inletExcess(): number {
    const { from, to } = wholeGrid(this.plan.grid);
    let [lowest, any] = [Infinity, false];
    for (const side of this.plan.sides) {
      const { type, axis, outward } = side;
      if (type !== 'inlet') continue;
      any = true;
      const layer =
        outward < 0 ? { from, to: to.with(axis, 1) } : { from: from.with(axis, to[axis] - 1), to };
      forEachCell(layer, (cell) => {
        if (this.boundary.hasClearance(side, cell))
          lowest = Math.min(lowest, 3 * this.cells.pressureAt(cell));
      });
    }
    return any ? lowest : 0;
  }
}
