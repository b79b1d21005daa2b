import { add, mul, sub } from '../../kernel/expr.ts';
import { equilibriumOf, fluxPopulations, moments, nonEquilibriumFlux } from '../equilibrium.ts';
import type { Collision } from './collision.ts';

/** BGK on the stress alone, with every higher moment reset to equilibrium (Latt and Chopard 2006). */
export const regularised: Collision = {
  label: 'Regularised',
  formula: String.raw`f_i^* = f_i^{eq} + \left(1 - \frac1\tau\right) \frac{9 w_i}{2} Q_i : \Pi^{neq}`,
  tunable: [],
  collide(fluid, f, { shear }) {
    const state = moments(fluid, f);
    const kept = nonEquilibriumFlux(fluid, f, state).map((row) => row.map((x) => mul(sub(1, shear), x)));
    const fneq = fluxPopulations(fluid.lattice, kept);
    return equilibriumOf(fluid, state).map((feq, i) => add(feq, fneq[i]));
  },
};
