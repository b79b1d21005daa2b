/** The routines that sweep over cells. All but `gather` and `collide` act on the state that a step of this parity has left. */
import { abs, add, dot, type Expr, ifPositive, load, max, mul, type Place, sub } from '../kernel/expr.ts';
import type { Block, Routine } from '../kernel/routine.ts';
import { AMBIENT_EXCESS, equilibriumOf, moments, restate, stateOf } from '../physics/equilibrium.ts';
import { pushed } from '../physics/forcing.ts';
import { axes } from '../physics/lattice.ts';
import type { Cell, Coupling } from '../scene/coupling.ts';
import type { Layout } from './layout.ts';

export type CellRoutine = 'gather' | 'collide' | 'read' | 'fill' | 'imbue' | 'push' | 'rescale' | 'survey';

export const loadAll = (places: readonly (readonly Place[])[]): Cell => places.map((set) => set.map(load));

export function cellRoutines(
  coupling: Coupling,
  layout: Layout,
  parity: number,
  scale: Expr,
): Record<CellRoutine, Routine> {
  const { flow } = coupling;
  const { lattice } = flow;
  const outgoing = layout.places('outgoing', parity);
  const [incoming, post] = [loadAll(layout.places('incoming', parity)), loadAll(outgoing)];
  const leave = (cell: Cell): Block =>
    cell.flatMap((set, k) => set.map((value, i) => ({ to: outgoing[k][i], value })));
  const scratch = (k: number): Place => ({ pointer: 'scratch', offset: k * layout.scratchStride });
  const given = {
    excess: load(scratch(0)),
    u: axes(lattice).map((axis) => load(scratch(1 + axis))),
    amounts: coupling.quantities.map((_, k) => load(scratch(1 + lattice.dimension + k))),
  };
  const byte = (offset: number): Expr => load({ pointer: 'mask', offset, byte: true });
  const inFluid = (value: Expr): Expr => ifPositive(byte(layout.mask), 0, value);

  /** 3 Σ w c q(x + c). */
  const gradient = (k: number): Expr[] =>
    axes(lattice).map((axis) =>
      add(
        load(layout.correction(k, axis)),
        ...lattice.pairs.map((i) => {
          const [ahead, behind] = [1, -1].map((way) =>
            load(layout.spread(k, way * layout.indexOf(lattice.velocities[i]))),
          );
          return mul(3 * lattice.weights[i] * lattice.velocities[i][axis], sub(ahead, behind));
        }),
      ),
    );

  const [state, seen] = [moments(flow, post[0]), coupling.observe(post)];
  const fresh = stateOf(flow, given.excess, given.u);
  const moved = (u: readonly Expr[], excess = state.excess, keep: Expr = 1): Block =>
    leave(coupling.follow(post, restate(flow, post[0], stateOf(flow, excess, u), keep)));
  const scaled = state.u.map((u) => mul(scale, u));
  return {
    gather: {
      lanes: 4,
      cursors: { cell: 4, mask: 1 },
      body: coupling.spread.flatMap((value, k) => [
        { to: layout.spread(k), value: inFluid(value(incoming)) },
        ...axes(lattice).map((axis) => ({ to: layout.correction(k, axis), value: 0 })),
      ]),
    },
    collide: {
      lanes: 4,
      cursors: { cell: 4, mask: 1 },
      body: leave(coupling.collide(incoming, gradient, byte(layout.marks))),
    },
    read: {
      lanes: 4,
      cursors: { cell: 4, scratch: 4, mask: 1 },
      body: [mul(scale, scale, seen.pressure), ...seen.u.map((u) => mul(scale, u)), ...seen.amounts].map(
        (value, k) => ({
          to: scratch(k),
          value: inFluid(value),
        }),
      ),
    },
    fill: {
      lanes: 1,
      cursors: { cell: 4, scratch: 4 },
      body: leave(
        coupling.settle(
          equilibriumOf(flow, flow.body ? pushed(flow, fresh, flow.body.force, 0.5) : fresh),
          given.u,
          given.amounts,
        ),
      ),
    },
    imbue: {
      lanes: 1,
      cursors: { cell: 4, scratch: 4 },
      body: leave(coupling.settle(post[0], state.u, given.amounts)),
    },
    push: {
      lanes: 1,
      cursors: { cell: 4, scratch: 4 },
      body: moved(state.u.map((u, axis) => add(u, given.u[axis]))),
    },
    rescale: {
      lanes: 4,
      cursors: { cell: 4 },
      body: coupling.weighty
        ? moved(scaled)
        : moved(scaled, add(AMBIENT_EXCESS, mul(scale, scale, sub(state.excess, AMBIENT_EXCESS))), scale),
    },
    // Running maxima of the squared speed and of its largest component, and a sum that any NaN poisons.
    survey: {
      lanes: 4,
      cursors: { cell: 4, scratch: 0, mask: 1 },
      body: [
        { to: scratch(0), value: max(load(scratch(0)), inFluid(dot(state.u, state.u))) },
        { to: scratch(1), value: max(load(scratch(1)), inFluid(state.u.map(abs).reduce(max))) },
        {
          to: scratch(2),
          value: add(load(scratch(2)), inFluid(add(state.excess, ...post.slice(1).map(([rest]) => rest)))),
        },
      ],
    },
  };
}
