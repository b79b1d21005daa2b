/** Pressure and friction on walls. */
import type { SurfacePoint } from '../geometry/outline.ts';
import { inner, type Point } from '../geometry/space.ts';
import type { PlacedSide } from '../scene/sides.ts';
import { type Fields, fit } from './fields.ts';

export interface WallStress extends SurfacePoint {
  /** Cp: the pressure above ambient over ½ρU². */
  readonly pressure: number;
  /** Cf: the shear stress over ½ρU², positive where the fluid drags the wall toward +x (or +y on an upright wall). */
  readonly friction: number;
}

/** Points where another body hides the wall are left out. */
export function stressesOn(fields: Fields, points: readonly SurfacePoint[], reynolds: number): WallStress[] {
  return points.flatMap(({ at, normal }) => {
    const [pressure, ...velocity] = [fields.pressure, ...fields.velocity.slice(0, 2)].map((values) =>
      fit(fields, values, at, normal),
    );
    if (!pressure) return [];
    const sign = Math.sign(normal[1]) || -Math.sign(normal[0]);
    const tangent = [sign * normal[1], -sign * normal[0]];
    const slope = (of: Point, along: Point): number =>
      inner(
        of,
        velocity.map((local) => inner(local!.gradient, along)),
      );
    const friction = (2 * (slope(tangent, normal) + slope(normal, tangent))) / reynolds;
    return [{ at, normal, pressure: 2 * pressure.value, friction }];
  });
}

/** Points along a side of a flat domain. */
export function pointsOnSide({ axis, outward }: PlacedSide, size: Point, count: number): SurfacePoint[] {
  return Array.from({ length: count }, (_, k) => ({
    at: size.map((length, a) => length * (a === axis ? (1 + outward) / 2 : (k + 0.5) / count)),
    normal: [0, 0].with(axis, -outward),
  }));
}
