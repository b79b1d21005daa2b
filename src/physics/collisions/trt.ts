import { add, type Expr, mul, sub } from '../../kernel/expr.ts';
import { evenEquilibrium, fromParts, moments, oddEquilibrium } from '../equilibrium.ts';
import { type Collision, magicRate } from './collision.ts';

/** Two relaxation times (Ginzburg et al. 2008). The even rate sets the viscosity; equal rates give BGK. */
export const trt: Collision = {
  label: 'TRT',
  formula: String.raw`f_i^* = f_i - \frac{f_i^+ - f_i^{eq+}}{\tau} - \omega_3 (f_i^- - f_i^{eq-})`,
  tunable: ['third'],
  defaultRates: (tau) => ({ third: magicRate(tau) }),
  collide(fluid, f, { shear, third }) {
    const { opposite } = fluid.lattice;
    const state = moments(fluid, f);
    const halfKept = (rate: Expr): Expr => mul(0.5, sub(1, rate));
    return fromParts(
      fluid.lattice,
      (i) =>
        add(mul(halfKept(shear), add(f[i], f[opposite[i]])), evenEquilibrium(fluid, state, i, shear, third)),
      (i) => add(mul(halfKept(third), sub(f[i], f[opposite[i]])), oddEquilibrium(fluid, state, i, third)),
    );
  },
};
