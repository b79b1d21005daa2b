/** Which bodies a pointer or a stroke meets. */
import { type Body, distanceTo } from './bodies.ts';
import type { ShapeOf } from './shapes.ts';
import { between, type Box, boxAround, distanceBetween, middleOf, type Point } from './space.ts';

const reaches = (body: Body, point: Point, radius: number): boolean =>
  (distanceTo(body, boxAround([point], radius))?.(point) ?? Infinity) <= radius;

/** The topmost body under a point, or else the topmost within `slack` of it. */
export const bodyAt = (bodies: readonly Body[], point: Point, slack: number): Body | undefined =>
  bodies.findLast((body) => reaches(body, point, 0)) ??
  bodies.findLast((body) => reaches(body, point, slack));

export function touches(
  body: Body,
  { points, radius }: Pick<ShapeOf<'stroke'>, 'points' | 'radius'>,
): boolean {
  return points.some((to, k) => {
    const from = points[Math.max(k - 1, 0)];
    const steps = Math.ceil((2 * distanceBetween(from, to)) / radius) || 1;
    return Array.from({ length: steps }).some((_, n) => reaches(body, between(to, from, n / steps), radius));
  });
}

/** Whether erasers have left nothing of a body that is thicker than about `grain`. */
export function isErased(body: Body, grain: number): boolean {
  function isEmpty(box: Box): boolean {
    const [middle, reach] = [middleOf(box), distanceBetween(box.min, box.max) / 2];
    const distance = distanceTo(body, box, grain / 4)?.(middle) ?? Infinity;
    if (distance <= 0) return false;
    if (distance > reach || reach < grain / 2) return true;
    const sizes = box.max.map((x, axis) => x - box.min[axis]);
    const axis = sizes.indexOf(Math.max(...sizes));
    return (
      isEmpty({ ...box, max: box.max.with(axis, middle[axis]) }) &&
      isEmpty({ ...box, min: box.min.with(axis, middle[axis]) })
    );
  }
  return isEmpty(body.bounds);
}
