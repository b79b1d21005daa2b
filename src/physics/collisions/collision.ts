import type { Expr } from '../../kernel/expr.ts';
import type { Fluid } from '../equilibrium.ts';

/** Relaxation rates by the order of the moments they act on. `shear` is 1/τ and sets the viscosity. */
export interface Rates<T = Expr> {
  readonly shear: T;
  readonly bulk: T;
  readonly third: T;
  readonly fourth: T;
}

export interface Collision {
  readonly label: string;
  /** What it does, in TeX. */
  readonly formula: string;
  /** The rates besides `shear` that the operator reads. */
  readonly tunable: readonly Exclude<keyof Rates, 'shear'>[];
  /** Its own choice of those for a relaxation time. */
  defaultRates?(tau: number): Partial<Rates<number>>;
  /** Rates that mostly have these values, at which so much work falls away that they earn a loop of their own. */
  readonly usually?: Partial<Rates<number>>;
  /** The largest velocity component that it lets a cell keep, if it caps them. */
  readonly speedCap?: number;
  /** Whether it can fold Guo's forcing into its own terms, which costs a fraction of adding it around them. */
  readonly takesForce?: boolean;
  collide(fluid: Fluid, f: readonly Expr[], rates: Rates, force?: readonly Expr[]): Expr[];
}

/** The odd rate for which Λ = (τ⁺ - ½)(τ⁻ - ½) is 3/16, where bounce-back puts a straight wall exactly half-way. */
export const magicRate = (tau: number): number => 1 / (0.5 + 3 / 16 / (tau - 0.5));
