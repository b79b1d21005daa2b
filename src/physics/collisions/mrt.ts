import { add, type Expr, mul, sub } from '../../kernel/expr.ts';
import { equilibriumOf, evenMoment, fromParts, moments, oddMoment } from '../equilibrium.ts';
import { axes, type Lattice, type Vector } from '../lattice.ts';
import type { Collision, Rates } from './collision.ts';

interface Mode {
  /** The mode's value in each direction, scaled to unit length. */
  readonly row: readonly number[];
  readonly odd: boolean;
  /** Conserved modes have none. */
  readonly rate?: keyof Rates;
}

const inner = (a: Vector, b: Vector): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** Gram-Schmidt over polynomials in c of rising order. On D2Q9 it spans the modes of Lallemand and Luo 2000. */
function orthogonalModes(lattice: Lattice): Mode[] {
  const modes: Mode[] = [];
  const consider = (polynomial: (c: Vector) => number, order: number, rate?: keyof Rates): void => {
    let row = lattice.velocities.map(polynomial);
    for (const mode of modes) {
      const overlap = inner(row, mode.row);
      row = row.map((x, i) => x - overlap * mode.row[i]);
    }
    const length = Math.sqrt(inner(row, row));
    if (length < 1e-9) return;
    modes.push({ row: row.map((x) => Math.round((x / length) * 1e15) / 1e15), odd: order % 2 === 1, rate });
  };
  let exponents: Vector[] = [[]];
  for (const _ of axes(lattice))
    exponents = exponents.flatMap((powers) => [0, 1, 2].map((p) => [...powers, p]));
  for (let order = 0; order <= 2 * lattice.dimension; order++) {
    if (order === 2) consider((c) => inner(c, c), order, 'bulk');
    const rate = order < 2 ? undefined : order === 2 ? 'shear' : order % 2 === 1 ? 'third' : 'fourth';
    for (const powers of exponents.filter((p) => p.reduce((sum, x) => sum + x) === order))
      consider((c) => c.reduce((product, x, axis) => product * x ** powers[axis], 1), order, rate);
  }
  return modes;
}

/** Multiple relaxation times: each orthogonal mode of f - feq decays at its own rate. */
export const mrt: Collision = {
  label: 'MRT',
  formula: String.raw`\mathbf f^* = \mathbf f - M^{-1} S M (\mathbf f - \mathbf f^{eq})`,
  tunable: ['bulk', 'third', 'fourth'],
  defaultRates: () => ({ bulk: 1.4, third: 1.2, fourth: 1.4 }), // Portinari 2015
  collide(fluid, f, rates) {
    const { lattice } = fluid;
    const feq = equilibriumOf(fluid, moments(fluid, f));
    const fneq = f.map((fi, i) => sub(fi, feq[i]));
    const losses = orthogonalModes(lattice).flatMap(({ row, odd, rate }) => {
      if (!rate) return [];
      const moment = (odd ? oddMoment : evenMoment)(lattice, fneq, (c) => row[lattice.find(c)]);
      return [{ row, odd, loss: mul(rates[rate], moment) }];
    });
    const part =
      (odd: boolean) =>
      (i: number): Expr =>
        add(...losses.filter((mode) => mode.odd === odd).map(({ row, loss }) => mul(row[i], loss)));
    const lost = fromParts(lattice, part(false), part(true));
    return f.map((fi, i) => sub(fi, lost[i]));
  },
};
