/** A snapshot of the flow in scene units, and values read from it between the cells. */
import { cellCount, coordinatesOf, forEachCell, type Grid, indexOf, regionAround } from '../geometry/grid.ts';
import type { Point } from '../geometry/space.ts';
import { solve } from './linear.ts';

export interface Fields {
  readonly grid: Grid;
  readonly solid: Uint8Array;
  /** Above ambient, in units of ρU². Zero in solids, like the velocity. */
  readonly pressure: Float32Array;
  /** One array for each axis, in units of U. */
  readonly velocity: readonly Float32Array[];
}

export const fieldBytes = (grid: Grid): number => cellCount(grid) * (4 * (1 + grid.shape.length) + 1);

/** Fields laid out in one buffer, which can be handed between threads. */
export function fieldsIn(grid: Grid, buffer = new ArrayBuffer(fieldBytes(grid))): Fields {
  const cells = cellCount(grid);
  const plane = (k: number): Float32Array => new Float32Array(buffer, 4 * cells * k, cells);
  return {
    grid,
    pressure: plane(0),
    velocity: grid.shape.map((_, axis) => plane(1 + axis)),
    solid: new Uint8Array(buffer, 4 * cells * (1 + grid.shape.length), cells),
  };
}

/** The value and slope of a field at a point. */
export interface Local {
  readonly value: number;
  readonly gradient: readonly number[];
}

/** In cells: far enough for a quadratic to be fixed from one side of a wall. */
export const FIT_RADIUS = 3.5;

/**
 * Fits a quadratic to the fluid cells around a point, near ones counting most. Unlike interpolation this keeps its
 * order on a wall, where all the data lie to one side. With `facing`, only cells on that side of the point count.
 * Undefined deep inside a solid.
 */
export function fit(
  { grid, solid }: Fields,
  values: Float32Array,
  point: Point,
  facing?: Point,
): Local | undefined {
  const centre = coordinatesOf(grid, point);
  const termsAt = (r: readonly number[]): number[] => [
    1,
    ...r,
    ...r.flatMap((x, a) => r.slice(a).map((y) => x * y)),
  ];
  const rightSide = termsAt(centre).fill(0);
  const matrix = rightSide.map(() => [...rightSide]);
  forEachCell(regionAround(grid, { min: point, max: point }, FIT_RADIUS), (cell) => {
    const index = indexOf(grid, cell);
    const r = cell.map((k, axis) => k - centre[axis]);
    const weight = (1 - (Math.hypot(...r) / FIT_RADIUS) ** 2) ** 3;
    if (solid[index] || weight <= 0 || (facing && r.reduce((sum, x, axis) => sum + x * facing[axis], 0) < 0))
      return;
    const terms = termsAt(r);
    terms.forEach((a, row) => {
      rightSide[row] += weight * a * values[index];
      terms.forEach((b, column) => (matrix[row][column] += weight * a * b));
    });
  });
  const totalWeight = matrix[0][0];
  if (totalWeight === 0) return undefined;
  // A little stiffness against slopes and curvature settles the fit where a narrow gap leaves them undetermined.
  for (let k = 1; k < matrix.length; k++) matrix[k][k] += 1e-6 * totalWeight;
  const coefficients = solve(matrix, rightSide);
  return {
    value: coefficients[0],
    gradient: centre.map((_, axis) => coefficients[1 + axis] * grid.resolution),
  };
}

/** Multilinear interpolation, held level beyond the outermost cells. Solid cells count with their zeros. */
export function interpolate(
  { shape, resolution, offset }: Grid,
  values: ArrayLike<number>,
  point: Point,
): number {
  let sum = 0;
  for (let corner = 0; corner < 1 << shape.length; corner++) {
    let [weight, index] = [1, 0];
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      const x = Math.min(Math.max(point[axis] * resolution - offset[axis], 0), shape[axis] - 1);
      const [low, high] = [Math.floor(x), (corner >> axis) & 1];
      weight *= high ? x - low : 1 - x + low;
      index = index * shape[axis] + low + high;
    }
    if (weight > 0) sum += weight * values[index];
  }
  return sum;
}

export interface Reading {
  readonly velocity: readonly number[];
  readonly pressure: number;
}

/** The flow at a point, or undefined deep inside a solid. */
export function readingAt(fields: Fields, point: Point): Reading | undefined {
  const { grid } = fields;
  const { from, to } = regionAround(grid, { min: point, max: point }, 1);
  let surrounded = from.every((k, axis) => to[axis] - k >= 2);
  forEachCell({ from, to }, (cell) => (surrounded &&= !fields.solid[indexOf(grid, cell)]));
  const [pressure, ...velocity] = [fields.pressure, ...fields.velocity].map((values) =>
    surrounded ? interpolate(grid, values, point) : fit(fields, values, point)?.value,
  );
  return pressure === undefined ? undefined : { pressure, velocity: velocity as number[] };
}
