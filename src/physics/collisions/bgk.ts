import { add, mul, sub } from '../../kernel/expr.ts';
import { equilibriumOf, moments } from '../equilibrium.ts';
import type { Collision } from './collision.ts';

/** One relaxation time (Bhatnagar, Gross and Krook 1954): f* = (1 - ω) f + ω feq. */
export const bgk: Collision = {
  label: 'BGK',
  formula: String.raw`f_i^* = f_i - \frac{f_i - f_i^{eq}}{\tau}`,
  tunable: [],
  collide(fluid, f, { shear }) {
    const gained = equilibriumOf(fluid, moments(fluid, f), shear);
    return f.map((fi, i) => add(mul(sub(1, shear), fi), gained[i]));
  },
};
