/** Derivatives from a cell's neighbours, with the lattice's own weights, which makes them isotropic. */
import { add, clamp, dot, type Expr, max, min, mul, sqrt, sub } from '../kernel/expr.ts';
import { axes, type Lattice } from './lattice.ts';

/** What the neighbour in direction i counts for in each component of the gradient, and then in the Laplacian. */
export const stencilAt = ({ velocities, weights }: Lattice, i: number): number[] => [
  ...velocities[i].map((c) => 3 * weights[i] * c),
  6 * weights[i],
];

/** The gradient's components and then the Laplacian, from the value in each direction. */
export function derivativesOf(lattice: Lattice, at: (i: number) => Expr): Expr[] {
  const { pairs, opposite, dimension, weights } = lattice;
  const over = (n: number, join: (a: Expr, b: Expr) => Expr): Expr =>
    add(...pairs.map((i) => mul(stencilAt(lattice, i)[n], join(at(i), at(opposite[i])))));
  return [
    ...axes(lattice).map((axis) => over(axis, sub)),
    sub(over(dimension, add), mul(6 * (1 - weights[0]), at(0))),
  ];
}

export const cotangentOf = (degrees: number): number => Math.tan(((90 - degrees) * Math.PI) / 180);

/**
 * What a wall must add to a cell's mirror image for the contours through that cell to meet it at the contact angle (Ding and
 * Spelt 2007). `gradient` is that with the plain image, which counts for half. The image stays between the two phases.
 */
export function riseIntoWall(
  value: Expr,
  gradient: readonly Expr[],
  normal: readonly Expr[],
  cotangent: Expr,
  [outer, liquid]: readonly [Expr, Expr],
): Expr {
  const across = dot(gradient, normal);
  const along = gradient.map((x, axis) => sub(x, mul(across, normal[axis])));
  const lacking = sub(mul(cotangent, sqrt(dot(along, along))), across);
  return clamp(mul(2, lacking), min(sub(outer, value), 0), max(sub(liquid, value), 0));
}
