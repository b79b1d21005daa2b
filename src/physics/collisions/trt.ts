import { add, type Expr, mul, sub } from '../../kernel/expr.ts';
import { evenEquilibrium, fromParts, moments, oddEquilibrium } from '../equilibrium.ts';
import { forcedTargets } from '../forcing.ts';
import { type Collision, magicRate } from './collision.ts';

/** Two relaxation times (Ginzburg et al. 2008). The even rate sets the viscosity; equal rates give BGK. */
export const trt: Collision = {
  label: 'TRT',
  formula: String.raw`f_i^* = f_i - \frac{f_i^+ - f_i^{eq+}}{\tau} - \omega_3 (f_i^- - f_i^{eq-})`,
  tunable: ['third'],
  defaultRates: (tau) => ({ third: magicRate(tau) }),
  takesForce: true,
  collide(fluid, f, { shear, third }, force) {
    const { opposite } = fluid.lattice;
    const { even, odd } = forcedTargets(fluid, moments(fluid, f), { even: shear, odd: third }, force);
    const halfKept = (rate: Expr): Expr => mul(0.5, sub(1, rate));
    return fromParts(
      fluid.lattice,
      (i) =>
        add(mul(halfKept(shear), add(f[i], f[opposite[i]])), evenEquilibrium(fluid, even, i, shear, third)),
      (i) => add(mul(halfKept(third), sub(f[i], f[opposite[i]])), oddEquilibrium(fluid, odd, i, third)),
    );
  },
};
