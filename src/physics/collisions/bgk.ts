import { add, mul, sub } from '../../kernel/expr.ts';
import { evenEquilibrium, fromParts, moments, oddEquilibrium } from '../equilibrium.ts';
import { forcedTargets } from '../forcing.ts';
import type { Collision } from './collision.ts';

/** One relaxation time (Bhatnagar, Gross and Krook 1954): f* = (1 - ω) f + ω feq. */
export const bgk: Collision = {
  label: 'BGK',
  formula: String.raw`f_i^* = f_i - \frac{f_i - f_i^{eq}}{\tau}`,
  tunable: [],
  takesForce: true,
  collide(fluid, f, { shear }, force) {
    const { even, odd } = forcedTargets(fluid, moments(fluid, f), { even: shear, odd: shear }, force);
    const gained = fromParts(
      fluid.lattice,
      (i) => evenEquilibrium(fluid, even, i, shear),
      (i) => oddEquilibrium(fluid, odd, i, shear),
    );
    return f.map((fi, i) => add(mul(sub(1, shear), fi), gained[i]));
  },
};
