/** Ways to add a body force to any collision (Krüger et al. 2017, chapter 6). Each adds exactly F to the momentum. */
import { add, div, dot, type Expr, mul, sub } from '../kernel/expr.ts';
import {
  equilibriumOf,
  type FlowState,
  type Fluid,
  fromParts,
  moments,
  stateFromMomentum,
} from './equilibrium.ts';

interface ForcedCell {
  readonly fluid: Fluid;
  readonly f: readonly Expr[];
  readonly force: readonly Expr[];
  readonly omega: Expr;
  readonly collide: (f: readonly Expr[]) => Expr[];
  /** The whole step with Guo's forcing, if the collision can give it. */
  readonly folded?: () => Expr[];
}

export interface Forcing {
  readonly label: string;
  /** The term that it adds, in TeX. */
  readonly formula: string;
  apply(cell: ForcedCell): Expr[];
}

/** The state after the force has acted for `steps`. */
export const pushed = (fluid: Fluid, state: FlowState, force: readonly Expr[], steps: Expr): FlowState =>
  stateFromMomentum(
    fluid,
    state.excess,
    state.momentum.map((j, axis) => add(j, mul(steps, force[axis]))),
  );

/** The states whose even and odd equilibria, relaxed toward at these rates, hold Guo's source. Without a force both are the cell's own. */
export function forcedTargets(
  fluid: Fluid,
  state: FlowState,
  rates: Record<'even' | 'odd', Expr>,
  force?: readonly Expr[],
): Record<'even' | 'odd', FlowState> {
  if (!force) return { even: state, odd: state };
  const { u } = pushed(fluid, state, force, 0.5);
  return {
    even: { ...pushed(fluid, state, force, sub(div(2, rates.even), 0.5)), u },
    odd: pushed(fluid, state, force, div(1, rates.odd)),
  };
}

/** Collides, then adds the change in equilibrium over `steps` of the force, divided by `steps`. */
function byEquilibriumDifference({ fluid, f, force, collide }: ForcedCell, steps: Expr): Expr[] {
  const state = moments(fluid, f);
  const before = equilibriumOf(fluid, state, div(1, steps));
  const after = equilibriumOf(fluid, pushed(fluid, state, force, steps), div(1, steps));
  return collide(f).map((fi, i) => add(fi, sub(after[i], before[i])));
}

export const FORCINGS = {
  guo: {
    label: 'Guo',
    formula: String.raw`S_i = \left(1 - \tfrac{1}{2\tau}\right) w_i \left[3 (c_i - u) + 9 (c_i \!\cdot\! u)\, c_i\right] \cdot F`,
    // Half the source before the collision and half after gives each moment its factor 1 - ω/2, whatever the operator.
    apply({ fluid, f, force, collide, folded }) {
      if (folded) return folded();
      const { velocities, weights } = fluid.lattice;
      const u = pushed(fluid, moments(fluid, f), force, 0.5).u.map((x) =>
        fluid.equilibrium.inertial ? x : 0,
      );
      const along = (i: number): Expr => dot(velocities[i], force);
      const half = fromParts(
        fluid.lattice,
        (i) =>
          sub(mul(4.5 * weights[i], along(i), dot(velocities[i], u)), mul(1.5 * weights[i], dot(u, force))),
        (i) => mul(1.5 * weights[i], along(i)),
      );
      return collide(f.map((fi, i) => add(fi, half[i]))).map((fi, i) => add(fi, half[i]));
    },
  },
  'velocity-shift': {
    label: 'Velocity shift',
    formula: String.raw`S_i = \left[f_i^{eq}(u + \tau F / \rho) - f_i^{eq}(u)\right] / \tau`,
    apply: (cell) => byEquilibriumDifference(cell, div(1, cell.omega)),
  },
  'exact-difference': {
    label: 'Exact difference',
    formula: String.raw`S_i = f_i^{eq}(u + F / \rho) - f_i^{eq}(u)`,
    apply: (cell) => byEquilibriumDifference(cell, 1),
  },
} satisfies Record<string, Forcing>;

export type ForcingName = keyof typeof FORCINGS;
