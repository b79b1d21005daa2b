/**
 * Hermite moments, taken one axis at a time as in Geier et al. 2015. Along an axis the three populations (rest,
 * forward, backward) become the moments of 1, c and c² - 1/3, so a moment is stored where the velocity with
 * components 0, 1, -1 for its powers 0, 1, 2 was. The weights have no such moment but the density, which suits f - w.
 */
import { add, type Expr, mul, sub } from '../../kernel/expr.ts';
import { axes, type Lattice } from '../lattice.ts';

type Triple = [Expr, Expr, Expr];

function alongAxis(
  lattice: Lattice,
  values: readonly Expr[],
  axis: number,
  change: (line: Triple) => Triple,
): Expr[] {
  const result = [...values];
  for (const c of lattice.velocities.filter((velocity) => velocity[axis] === 0)) {
    const [rest, forward, backward] = [0, 1, -1].map((x) => lattice.find(c.with(axis, x)));
    // D3Q19 lacks the corners, and with them the moments that would be stored there.
    if (forward < 0) continue;
    [result[rest], result[forward], result[backward]] = change([
      values[rest],
      values[forward],
      values[backward],
    ]);
  }
  return result;
}

function alongAxes(
  lattice: Lattice,
  values: readonly Expr[],
  change: (line: Triple, axis: number) => Triple,
  order = axes(lattice),
): Expr[] {
  return order.reduce(
    (sofar, axis) => alongAxis(lattice, sofar, axis, (line) => change(line, axis)),
    [...values],
  );
}

/** The power of each velocity component in the moment stored at index i. */
export const powersAt = (lattice: Lattice, i: number): number[] =>
  lattice.velocities[i].map((x) => (x < 0 ? 2 : x));

/** The axes of the velocity components that the moment at index i multiplies, each as often as its power. */
export const factorsAt = (lattice: Lattice, i: number): number[] =>
  powersAt(lattice, i).flatMap((power, axis) => Array.from({ length: power }, () => axis));

export const indexOfFactors = (lattice: Lattice, factors: readonly number[]): number =>
  lattice.find(axes(lattice).map((axis) => [0, 1, -1][factors.filter((factor) => factor === axis).length]));

/** The moments of 1, c and c², stored in the same places. */
export const toRaw = (lattice: Lattice, f: readonly Expr[]): Expr[] =>
  alongAxes(lattice, f, ([rest, forward, backward]) => {
    const moving = add(forward, backward);
    return [add(rest, moving), sub(forward, backward), moving];
  });

/** Each axis halves the moving populations. That is left to the end, where it is one multiplication for each. */
export function fromRaw(lattice: Lattice, raw: readonly Expr[]): Expr[] {
  const split = ([m0, m1, m2]: Triple): Triple => [sub(m0, m2), add(m2, m1), sub(m2, m1)];
  return alongAxes(lattice, raw, split, axes(lattice).toReversed()).map((f, i) =>
    mul(0.5 ** lattice.velocities[i].filter(Boolean).length, f),
  );
}

export const rawToHermite = (lattice: Lattice, raw: readonly Expr[]): Expr[] =>
  alongAxes(lattice, raw, ([m0, m1, m2]) => [m0, m1, sub(m2, mul(1 / 3, m0))]);

export const hermiteToRaw = (lattice: Lattice, hermite: readonly Expr[]): Expr[] =>
  alongAxes(lattice, hermite, ([h0, h1, h2]) => [h0, h1, add(h2, mul(1 / 3, h0))]);

/** The moments of the same distribution moving faster by `u`: the binomial theorem, axis by axis. */
export const shifted = (lattice: Lattice, hermite: readonly Expr[], u: readonly Expr[]): Expr[] =>
  alongAxes(lattice, hermite, ([h0, h1, h2], axis) => {
    const first = add(h1, mul(u[axis], h0));
    return [h0, first, add(h2, mul(u[axis], add(h1, first)))];
  });
