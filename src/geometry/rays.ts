/** Lines of sight, for pointing at things in three dimensions. */
import { along, type Box, cross, inner, minus, plus, type Point, times } from './space.ts';

export interface Ray {
  readonly origin: Point;
  /** Of length 1. */
  readonly direction: Point;
}

/** A plane across one axis. */
export interface Plane {
  readonly axis: number;
  readonly at: number;
}

export const pointOn = ({ origin, direction }: Ray, t: number): number[] => plus(origin, times(direction, t));

export const distanceToRay = ({ origin, direction }: Ray, point: Point): number =>
  Math.hypot(...cross(minus(point, origin), direction));

/** Flatter than this, a pixel spans too much of a plane to point at it. */
const GRAZING = 0.05;

export const isEdgeOn = ({ direction }: Ray, axis: number): boolean => Math.abs(direction[axis]) < GRAZING;

export function pointOnPlane(ray: Ray, { axis, at }: Plane): number[] {
  const slope = isEdgeOn(ray, axis) ? GRAZING * (Math.sign(ray.direction[axis]) || 1) : ray.direction[axis];
  return pointOn(ray, (at - ray.origin[axis]) / slope).with(axis, at);
}

/** How far from `point`, along an axis, the ray passes nearest. */
export function offsetAlong({ origin, direction }: Ray, point: Point, axis: number): number {
  const across = minus(along(axis), times(direction, direction[axis]));
  return inner(minus(origin, point), across) / Math.max(across[axis], GRAZING);
}

/** Where the ray enters and leaves a box. It misses if the first is the larger. */
export function spanIn({ origin, direction }: Ray, { min, max }: Box): [number, number] {
  const ends = min.map((low, axis) =>
    [low, max[axis]].map((x) => (x - origin[axis]) / (direction[axis] || 1e-12)),
  );
  return [
    Math.max(...ends.map((pair) => Math.min(...pair))),
    Math.min(...ends.map((pair) => Math.max(...pair))),
  ];
}
