/** Advection and diffusion of one scalar on an axial lattice (Krüger et al. 2017, chapter 8). Populations are held whole. */
import { add, clamp, div, dot, type Expr, ifPositive, min, mul, neg, sub, abs } from '../kernel/expr.ts';
import type { Lattice } from './lattice.ts';
import type { LinkOutcome } from './links.ts';

export type Bounds = readonly [low: number, high: number];

/** Keeps fading populations from becoming denormal. The population at rest gives it back. */
const TINY = 1e-15;
/** Up to this velocity component the equilibrium of a positive amount is positive. */
const FASTEST = 0.35;

const squaredSoundSpeed = ({ weights }: Lattice): number => 2 * weights[1];

/** Those of an amount that moves at `u` and has the flux `flux`. */
export function scalarPopulations(
  lattice: Lattice,
  amount: Expr,
  u: readonly Expr[],
  flux: readonly Expr[] = u.map((x) => mul(amount, x)),
): Expr[] {
  const even = u.map((x) => add(mul(amount, mul(0.5, add(squaredSoundSpeed(lattice), mul(x, x)))), TINY));
  const half = flux.map((j) => mul(0.5, j));
  return lattice.velocities.map((c, i) =>
    i === 0 ? sub(amount, mul(2, add(...even))) : add(dot(c.map(Math.abs), even), dot(c, half)),
  );
}

export interface ScalarCell {
  readonly g: readonly Expr[];
  readonly u: readonly Expr[];
  readonly diffusivity: Expr;
  readonly bounds: Bounds;
  /** What it holds after any source has acted. */
  readonly amount: Expr;
}

/**
 * The flux relaxes at the rate that sets the diffusivity, and all else goes to equilibrium. The diffusive flux is then
 * limited so that no population leaves the bounds. That conserves the amount, leaves smooth fields alone, and stops
 * sharp ones from ringing however high the Péclet number is.
 */
export function collideScalar(lattice: Lattice, cell: ScalarCell): Expr[] {
  const {
    g,
    diffusivity,
    bounds: [low, high],
  } = cell;
  const cs2 = squaredSoundSpeed(lattice);
  const kept = sub(1, div(1, add(0.5, div(diffusivity, cs2))));
  const [before, amount] = [add(...g), clamp(cell.amount, low, high)];
  const room = min(sub(amount, low), sub(high, amount));
  const u = cell.u.map((x) => clamp(x, -FASTEST, FASTEST));
  const flux = u.map((x, axis) => {
    const arriving = dot(
      lattice.velocities.map((c) => c[axis]),
      g,
    );
    const most = mul(room, sub(add(cs2, mul(x, x)), abs(x)));
    return add(mul(amount, x), clamp(mul(kept, sub(arriving, mul(before, x))), neg(most), most));
  });
  return scalarPopulations(lattice, amount, u, flux);
}

/** What a link meets. A wall is `near` or `far` if it may be interpolated. */
export type Boundary = 'near' | 'far' | 'halfway' | 'relay' | 'inlet' | 'opening';

export interface ScalarLink {
  readonly boundary: Boundary;
  readonly i: number;
  /** The cell's populations after its collision, and its velocity. */
  readonly post: readonly Expr[];
  readonly u: readonly Expr[];
  readonly fraction: Expr;
  /** c·u of a wall, in cells per step. */
  readonly speed: Expr;
  /** Positive if the boundary is held at `value`. */
  readonly holds: Expr;
  readonly value: Expr;
}

/**
 * A wall without a value lets nothing through. One with a value reflects with the opposite sign, interpolated to its true
 * place (Li, Mei and Klausner 2013). Fluid that enters brings the side's value, or else the ambient one.
 */
export function scalarLink(lattice: Lattice, link: ScalarLink, ambient: Expr): LinkOutcome {
  const { boundary, i, post, u, fraction, speed, holds, value } = link;
  if (boundary === 'relay') return { partner: 1 };
  const [out, back] = [post[i], post[lattice.opposite[i]]];
  const entering = scalarPopulations(lattice, ifPositive(holds, value, ambient), u)[lattice.opposite[i]];
  if (boundary === 'inlet') return { returned: entering };
  if (boundary === 'opening') return { returned: ifPositive(dot(lattice.velocities[i], u), back, entering) };

  const [twice, wall] = [boundary === 'halfway' ? 1 : mul(2, fraction), mul(2 * lattice.weights[i], value)];
  const held =
    boundary === 'far' ? add(back, div(sub(wall, add(out, back)), twice)) : sub(wall, mul(twice, out));
  // Fluid that moves with a spinning surface crosses the steps of its staircase, and takes its amount along.
  const swept = mul(speed, add(...post));
  return {
    returned: ifPositive(holds, held, sub(out, swept)),
    upstream: boundary === 'near' ? ifPositive(holds, sub(twice, 1), 0) : 0,
  };
}
