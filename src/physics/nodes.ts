/**
 * Wet-node rules for straight sides (Krüger et al. 2017, section 5.3.4). The side runs through a row of cells, and a
 * rule rebuilds such a cell's populations just before it collides.
 */
import { add, div, type Expr, mul, sub } from '../kernel/expr.ts';
import type { CellModel } from './cell.ts';
import {
  equilibriumOf,
  type FlowState,
  fluxPopulations,
  moments,
  nonEquilibriumFlux,
  oddEquilibrium,
  oddMoment,
  restate,
  stateFromMomentum,
  stateOf,
} from './equilibrium.ts';
import { pushed } from './forcing.ts';
import { axes, type Vector } from './lattice.ts';

export interface Node {
  readonly model: CellModel;
  /** Points out of the domain; at a corner it has several components. */
  readonly outward: Vector;
  /** The populations that streamed in. Those from outside are meaningless. */
  readonly f: readonly Expr[];
  /** The same for the next cell inward. */
  readonly inner: readonly Expr[];
  readonly given: { readonly velocity: readonly Expr[] } | { readonly excess: Expr };
}

export interface NodeScheme {
  readonly label: string;
  rebuild(node: Node, state: FlowState): Expr[];
}

const normalPart = ({ model, outward }: Node, i: number): number =>
  model.lattice.velocities[i].reduce((sum, c, axis) => sum + c * outward[axis], 0);

/** Each missing population takes the non-equilibrium part of its opposite. */
const mirrored = (node: Node, state: FlowState): Expr[] =>
  node.f.map((fi, i) =>
    normalPart(node, i) < 0
      ? add(node.f[node.model.lattice.opposite[i]], oddEquilibrium(node.model, state, i, 2))
      : fi,
  );

export const NODE_SCHEMES = {
  'zou-he': {
    label: 'Zou-He',
    rebuild(node, state) {
      const { lattice } = node.model;
      const f = mirrored(node, state);
      const missing = [...f.keys()].filter((i) => normalPart(node, i) < 0);
      for (const axis of axes(lattice).filter((a) => node.outward[a] === 0)) {
        const sideways = missing.filter((i) => lattice.velocities[i][axis] !== 0);
        const surplus = div(
          sub(
            oddMoment(lattice, f, (c) => c[axis]),
            state.momentum[axis],
          ),
          sideways.length,
        );
        for (const i of sideways) f[i] = sub(f[i], mul(lattice.velocities[i][axis], surplus));
      }
      return f;
    },
  },
  extrapolation: {
    label: 'Non-equilibrium extrapolation',
    rebuild: ({ model, inner }, state) => restate(model, inner, state),
  },
  regularised: {
    label: 'Regularised',
    rebuild(node, state) {
      const fneq = fluxPopulations(
        node.model.lattice,
        nonEquilibriumFlux(node.model, mirrored(node, state), state),
      );
      return equilibriumOf(node.model, state).map((feq, i) => add(feq, fneq[i]));
    },
  },
  equilibrium: { label: 'Equilibrium', rebuild: ({ model }, state) => equilibriumOf(model, state) },
} satisfies Record<string, NodeScheme>;

export type NodeSchemeName = keyof typeof NODE_SCHEMES;

/** Too little is known at a corner for any scheme but extrapolation, so all fall back on it there. */
export function rebuildNode(scheme: NodeScheme, node: Node): Expr[] {
  const { model, outward, given } = node;
  const beforeForce = (state: FlowState): FlowState =>
    model.body ? pushed(model, state, model.body.force, -0.5) : state;
  if (outward.filter((x) => x !== 0).length > 1) {
    const inner = moments(model, node.inner);
    const state =
      'velocity' in given
        ? beforeForce(stateOf(model, inner.excess, given.velocity))
        : stateOf(model, given.excess, inner.u);
    return NODE_SCHEMES.extrapolation.rebuild(node, state);
  }
  const axis = outward.findIndex((x) => x !== 0);
  // The known populations, those heading out counted twice, sum to the excess density plus the outward momentum.
  const known = add(...node.f.map((fi, i) => mul(1 + Math.sign(normalPart(node, i)), fi)));
  if ('excess' in given) {
    const momentum = outward.map((n) => mul(n, sub(known, given.excess)));
    return scheme.rebuild(node, stateFromMomentum(model, given.excess, momentum));
  }
  const normal = mul(outward[axis], given.velocity[axis]);
  const rest = sub(add(known, mul(0.5 * outward[axis], model.body?.force[axis] ?? 0)), normal);
  const excess = model.equilibrium.compressible ? div(rest, add(1, normal)) : rest;
  return scheme.rebuild(node, beforeForce(stateOf(model, excess, given.velocity)));
}
