/** What happens to one cell in one step: a collision, with an eddy viscosity and a force if there are any. */
import { add, div, dot, type Expr, mul, sqrt } from '../kernel/expr.ts';
import type { Collision, Rates } from './collisions/index.ts';
import { type FlowState, type Fluid, moments, nonEquilibriumFlux } from './equilibrium.ts';
import { type Forcing, pushed } from './forcing.ts';

export interface CellModel extends Fluid {
  readonly collision: Collision;
  readonly rates: Rates;
  readonly smagorinsky?: Expr;
  readonly body?: { readonly forcing: Forcing; readonly force: readonly Expr[] };
}

/** 1/τ with the eddy viscosity C²|S| of Smagorinsky 1963 added, the strain rate coming from the cell's own stress. */
function eddyRate(fluid: Fluid, f: readonly Expr[], omega: Expr, constant: Expr): Expr {
  const state = moments(fluid, f);
  const flux = nonEquilibriumFlux(fluid, f, state).flat();
  const tau = div(1, omega);
  const eddy = mul(18 * Math.SQRT2, constant, constant, div(sqrt(dot(flux, flux)), state.rho));
  return div(2, add(tau, sqrt(add(mul(tau, tau), eddy))));
}

export function updateCell(model: CellModel, f: readonly Expr[]): Expr[] {
  const { collision, smagorinsky, body } = model;
  const shear =
    smagorinsky === undefined ? model.rates.shear : eddyRate(model, f, model.rates.shear, smagorinsky);
  const collide = (g: readonly Expr[], force?: readonly Expr[]): Expr[] =>
    collision.collide(model, g, { ...model.rates, shear }, force);
  if (!body) return collide(f);
  const folded = collision.takesForce ? () => collide(f, body.force) : undefined;
  return body.forcing.apply({ fluid: model, f, force: body.force, omega: shear, collide, folded });
}

/** The physical state of a cell, from its populations after the collision, which are half a step of force ahead. */
export function observe(model: CellModel, post: readonly Expr[]): FlowState {
  const state = moments(model, post);
  return model.body ? pushed(model, state, model.body.force, -0.5) : state;
}
