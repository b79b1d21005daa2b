/** From bodies to solid cells and the links that their surfaces cut, kept up to date one tile at a time. */
import { type Body, bodiesOf, changedBoxes, type Distance, distanceTo, type Obstacle } from './bodies.ts';
import {
  cellCount,
  forEachCell,
  forEachRow,
  type Grid,
  indexOf,
  positionOf,
  type Region,
  regionAround,
  rowCount,
  rowOf,
} from './grid.ts';
import { boxAround, type Point } from './space.ts';

/** A link from a fluid cell that meets a body. Both its ends may be fluid: that is how thin plates hold. */
export interface Cut {
  readonly x: number;
  readonly direction: number;
  /** How far along the link the surface is, from 0 to 1. */
  readonly fraction: number;
  readonly body: string;
}

export interface RasterChange {
  readonly rows: Set<number>;
  /** Cells that were solid and are now fluid. */
  readonly freed: (readonly number[])[];
  readonly filled: (readonly number[])[];
}

const TILE = 8;
/** In cells. A point this near a surface counts as on it, so that marching cannot step over a thin plate. */
const TOUCH = 0.002;

/** Marches from `from` along `step` and returns the fraction of the way at which the surface is met. */
function trace(distance: Distance, from: Point, step: Point, touch: number): number | undefined {
  const length = Math.hypot(...step);
  const at = (t: number): number => distance(from.map((x, axis) => x + t * step[axis]));
  let [t, d] = [0, at(0)];
  while (t < 1) {
    const next = Math.min(1, t + Math.max(d, 2 * touch) / length);
    const dNext = at(next);
    if (dNext <= touch) return Math.min(1, t + ((next - t) * d) / (d - dNext));
    [t, d] = [next, dNext];
  }
  return undefined;
}

export class Raster {
  readonly solid: Uint8Array;
  /** The cuts of each row. */
  readonly cuts: Cut[][];
  bodies: readonly Body[] = [];
  private obstacles: readonly Obstacle[] = [];

  constructor(
    readonly grid: Grid,
    private readonly directions: readonly Point[],
  ) {
    this.solid = new Uint8Array(cellCount(grid));
    this.cuts = Array.from({ length: rowCount(grid) }, () => []);
  }

  isSolid(cell: readonly number[]): boolean {
    return this.solid[indexOf(this.grid, cell)] === 1;
  }

  update(obstacles: readonly Obstacle[]): RasterChange {
    const boxes = changedBoxes(this.obstacles, obstacles);
    this.obstacles = obstacles;
    this.bodies = bodiesOf(obstacles);
    const change: RasterChange = { rows: new Set(), freed: [], filled: [] };
    const tiles = new Map<number, Region>();
    for (const box of boxes) {
      const { from, to } = regionAround(this.grid, box, 1.5);
      forEachCell(
        { from: from.map((k) => Math.floor(k / TILE)), to: to.map((k) => Math.ceil(k / TILE)) },
        (tile) => {
          const corner = tile.map((k) => k * TILE);
          const end = corner.map((k, axis) => Math.min(k + TILE, this.grid.shape[axis]));
          tiles.set(indexOf(this.grid, corner), { from: corner, to: end });
        },
      );
    }
    for (const tile of tiles.values()) this.redo(tile, change);
    return change;
  }

  private redo(tile: Region, change: RasterChange): void {
    const { grid } = this;
    const touch = TOUCH / grid.resolution;
    const box = boxAround([positionOf(grid, tile.from), positionOf(grid, tile.to)], 1.5 / grid.resolution);
    const near = this.bodies.flatMap((body) => {
      const distance = distanceTo(body, box, 3 * touch);
      return distance ? [{ id: body.id, distance }] : [];
    });
    const distance: Distance = (p) =>
      near.reduce((least, body) => Math.min(least, body.distance(p)), Infinity);
    const reach = Math.sqrt(grid.shape.length) / grid.resolution + touch;
    const steps = this.directions.map((c) => c.map((x) => x / grid.resolution));

    forEachRow(tile, (first) => {
      const row = rowOf(grid, first);
      this.cuts[row] = this.cuts[row].filter(({ x }) => x < tile.from[0] || x >= tile.to[0]);
      change.rows.add(row);
    });
    forEachCell(tile, (cell) => {
      const p = positionOf(grid, cell);
      const d = distance(p);
      if (d <= touch !== this.isSolid(cell)) (d <= touch ? change.filled : change.freed).push([...cell]);
      this.solid[indexOf(grid, cell)] = Number(d <= touch);
      if (d <= touch || d > reach) return;
      for (let direction = 1; direction < steps.length; direction++) {
        const step = steps[direction];
        const end = positionOf(
          grid,
          cell.map((k, axis) => k + this.directions[direction][axis]),
        );
        const fraction = cutFraction(distance, p, end, step, touch);
        if (fraction === undefined) continue;
        const hit = p.map((x, axis) => x + fraction * step[axis]);
        const owner = near.reduce((best, body) => (body.distance(hit) < best.distance(hit) ? body : best));
        this.cuts[rowOf(grid, cell)].push({ x: cell[0], direction, fraction, body: owner.id });
      }
    });
  }
}

/** Two fluid cells must agree on whether the link between them is cut, or mass would leak; so one end decides. */
function cutFraction(
  distance: Distance,
  from: Point,
  to: Point,
  step: Point,
  touch: number,
): number | undefined {
  if (distance(to) <= touch) return trace(distance, from, step, touch) ?? 1;
  if (step.find((x) => x !== 0)! > 0) return trace(distance, from, step, touch);
  const fromOtherEnd = trace(
    distance,
    to,
    step.map((x) => -x),
    touch,
  );
  return fromOtherEnd === undefined ? undefined : (trace(distance, from, step, touch) ?? 1 - fromOtherEnd);
}
