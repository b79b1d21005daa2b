/** The flow along a straight line. */
import { densityOf } from '../geometry/grid.ts';
import { between, distanceBetween, inner, minus, type Point, times } from '../geometry/space.ts';
import type { Line } from '../scene/scene.ts';
import { type Fields, interpolate, readingAt } from './fields.ts';

type Ends = Pick<Line, 'from' | 'to'>;

export const pointsAlong = ({ from, to }: Ends, count: number): Point[] =>
  Array.from({ length: count }, (_, k) => between(from, to, k / (count - 1)));

/** The direction that counts as "across": of the two, the one more toward +x or +y. */
export function normalOf({ from, to }: Ends): Point {
  const [x, y, ...rest] = minus(to, from);
  const sign = Math.abs(y) >= Math.abs(x) ? Math.sign(y) : -Math.sign(x);
  if (x === 0 && y === 0) return [1, 0, ...times(rest, 0)];
  return times([y, -x, ...times(rest, 0)], sign / Math.hypot(x, y));
}

export interface Profile {
  /** From the start of the line. */
  readonly distance: number[];
  /** Null inside solids. */
  readonly across: (number | null)[];
  readonly speed: (number | null)[];
  readonly pressure: (number | null)[];
  readonly carried: Record<string, (number | null)[]>;
  /** The volume that crosses the line in unit time, per unit depth, in U·L. */
  readonly flowRate: number;
}

const MAX_POINTS = 200;

export function profileAlong(fields: Fields, line: Ends): Profile {
  const { grid, solid } = fields;
  const length = distanceBetween(line.from, line.to);
  const intervals = Math.max(1, Math.min(MAX_POINTS, Math.ceil(2 * length * densityOf(grid, 1))));
  const points = pointsAlong(line, intervals + 1);
  const readings = points.map((point) =>
    interpolate(grid, solid, point) > 0.5 ? undefined : readingAt(fields, point),
  );
  const across = readings.map((reading) => (reading ? inner(reading.velocity, normalOf(line)) : null));
  const trapezoid = across.reduce<number>((sum, u, k) => sum + (u ?? 0) * (k % intervals === 0 ? 0.5 : 1), 0);
  return {
    distance: points.map((_, k) => (k * length) / intervals),
    across,
    speed: readings.map((reading) => (reading ? Math.hypot(...reading.velocity) : null)),
    pressure: readings.map((reading) => reading?.pressure ?? null),
    carried: Object.fromEntries(
      Object.keys(fields.carried).map((name) => [
        name,
        readings.map((reading) => reading?.carried[name] ?? null),
      ]),
    ),
    flowRate: (trapezoid * length) / intervals,
  };
}

/** The first x at which sampled values go from negative to positive, or NaN if they never do. */
export function risingZero(x: readonly number[], y: readonly (number | null)[]): number {
  const k = y.findIndex((value, n) => (value ?? 0) < 0 && (y[n + 1] ?? -1) >= 0);
  return k < 0 ? NaN : x[k] + ((x[k + 1] - x[k]) * y[k]!) / (y[k]! - y[k + 1]!);
}
