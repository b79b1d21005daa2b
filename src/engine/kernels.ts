/** Binds the physics to memory: every routine that a simulation runs, once for each parity of step. */
import { abs, add, dot, type Expr, ifPositive, load, max, mul, type Place, sub } from '../kernel/expr.ts';
import type { Block, Case, Routine } from '../kernel/routine.ts';
import { assemble, emitModule } from '../kernel/wasm.ts';
import { type CellModel, observe, updateCell } from '../physics/cell.ts';
import { COLLISIONS } from '../physics/collisions/index.ts';
import {
  AMBIENT_EXCESS,
  EQUILIBRIA,
  equilibriumOf,
  moments,
  restate,
  stateOf,
} from '../physics/equilibrium.ts';
import { FORCINGS, pushed } from '../physics/forcing.ts';
import { axes } from '../physics/lattice.ts';
import { NODE_SCHEMES, type NodeSchemeName, rebuildNode } from '../physics/nodes.ts';
import type { Plan } from '../scene/plan.ts';
import { type Layout, type Parameter, PARAMETERS } from './layout.ts';
import { FIELD, type Field, NODE_VELOCITY, sentField, SPREADS, TASK, TASK_WORDS } from './records.ts';
import type { Variant } from './variants.ts';

export type RoutineName = 'enter' | 'collide' | 'leave' | 'read' | 'fill' | 'push' | 'rescale' | 'survey';

const parameter = (name: Parameter): Expr => load({ offset: 4 * PARAMETERS[name] });
const field = (name: Field, pointer = 'record'): Place => ({ pointer, offset: 4 * FIELD[name] });
const task = (word: keyof typeof TASK): Place => ({ pointer: 'task', offset: 4 * TASK[word] });

export function modelOf(
  { scene: { method, flow }, lattice }: Plan,
  parameter: (name: Parameter) => Expr,
): CellModel {
  const equilibrium = EQUILIBRIA[method.equilibrium];
  const { rho } = stateOf({ lattice, equilibrium }, AMBIENT_EXCESS, []);
  const force = (['forceX', 'forceY', 'forceZ'] as const)
    .slice(0, lattice.dimension)
    .map((name) => mul(rho, parameter(name)));
  return {
    lattice,
    equilibrium,
    collision: COLLISIONS[method.collision],
    rates: {
      shear: parameter('shear'),
      bulk: parameter('bulk'),
      third: parameter('third'),
      fourth: parameter('fourth'),
    },
    smagorinsky: method.smagorinsky > 0 ? parameter('smagorinsky') : undefined,
    body: flow.force && { forcing: FORCINGS[method.forcing], force },
  };
}

/** The routines that sweep over cells. All but `collide` act on the state that a step of this parity has left. */
function cellRoutines(
  model: CellModel,
  layout: Layout,
  parity: number,
): Partial<Record<RoutineName, Routine>> {
  const { lattice } = model;
  const incoming = lattice.velocities.map((_, i) => load(layout.incoming(parity, i)));
  const post = lattice.velocities.map((_, i) => load(layout.outgoing(parity, i)));
  const leave = (f: readonly Expr[]): Block =>
    f.map((value, i) => ({ to: layout.outgoing(parity, i), value }));
  const scratch = (k: number): Place => ({ pointer: 'scratch', offset: k * layout.scratchStride });
  const given = { excess: load(scratch(0)), u: axes(lattice).map((axis) => load(scratch(1 + axis))) };
  const inFluid = (value: Expr): Expr =>
    ifPositive(load({ pointer: 'mask', offset: layout.mask, byte: true }), 0, value);

  const [state, seen, scale] = [moments(model, post), observe(model, post), parameter('scale')];
  const fresh = stateOf(model, given.excess, given.u);
  const rescaled = add(AMBIENT_EXCESS, mul(scale, scale, sub(state.excess, AMBIENT_EXCESS)));
  const pressure = mul(1 / 3, scale, scale, sub(seen.excess, AMBIENT_EXCESS));
  return {
    collide: { lanes: 4, cursors: { cell: 4 }, body: leave(updateCell(model, incoming)) },
    read: {
      lanes: 4,
      cursors: { cell: 4, scratch: 4, mask: 1 },
      body: [pressure, ...seen.u.map((u) => mul(scale, u))].map((value, k) => ({
        to: scratch(k),
        value: inFluid(value),
      })),
    },
    fill: {
      lanes: 1,
      cursors: { cell: 4, scratch: 4 },
      body: leave(equilibriumOf(model, model.body ? pushed(model, fresh, model.body.force, 0.5) : fresh)),
    },
    push: {
      lanes: 1,
      cursors: { cell: 4, scratch: 4 },
      body: leave(
        restate(
          model,
          post,
          stateOf(
            model,
            state.excess,
            state.u.map((u, axis) => add(u, given.u[axis])),
          ),
        ),
      ),
    },
    rescale: {
      lanes: 4,
      cursors: { cell: 4 },
      body: leave(
        restate(
          model,
          post,
          stateOf(
            model,
            rescaled,
            state.u.map((u) => mul(scale, u)),
          ),
          scale,
        ),
      ),
    },
    // Running maxima of the squared speed and of its largest component, and a sum that any NaN poisons.
    survey: {
      lanes: 4,
      cursors: { cell: 4, scratch: 0, mask: 1 },
      body: [
        { to: scratch(0), value: max(load(scratch(0)), inFluid(dot(state.u, state.u))) },
        { to: scratch(1), value: max(load(scratch(1)), inFluid(state.u.map(abs).reduce(max))) },
        { to: scratch(2), value: add(load(scratch(2)), inFluid(state.excess)) },
      ],
    },
  };
}

/** What one kind of record does before its cell collides in a step of this parity, and afterwards. */
function recordBlocks(
  plan: Plan,
  model: CellModel,
  layout: Layout,
  parity: number,
  variant: Variant,
): Record<'enter' | 'leave', Block> {
  const { lattice } = model;
  const incoming = (i: number, shift = 0): Expr => load(layout.incoming(parity, i, shift));
  const drive = {
    latticeSpeed: parameter('latticeSpeed'),
    pulse: parameter('pulse'),
    fade: parameter('fade'),
  };

  if (variant.kind === 'node') {
    const { side, outward } = variant;
    const strength = mul(drive.latticeSpeed, side.type === 'wall' ? 1 : drive.pulse);
    const f = rebuildNode(NODE_SCHEMES[plan.scene.method.sides as NodeSchemeName], {
      model,
      outward,
      f: lattice.velocities.map((_, i) => incoming(i)),
      inner: lattice.velocities.map((_, i) => incoming(i, -layout.indexOf(outward))),
      given:
        side.type === 'outlet'
          ? { excess: add(AMBIENT_EXCESS, mul(3 * (side.pressure ?? 0), strength, drive.latticeSpeed)) }
          : { velocity: axes(lattice).map((axis) => mul(strength, load(field(NODE_VELOCITY[axis])))) },
    });
    return { enter: f.map((value, i) => ({ to: layout.incoming(parity, i), value })), leave: [] };
  }

  const { rule, i } = variant;
  const post = lattice.velocities.map((_, k) => load(layout.outgoing(parity, k)));
  const inputs = {
    fraction: load(field('fraction')),
    speed: load(field('speed')),
    memory: load(field('memory')),
  };
  const {
    returned,
    upstream = 0,
    partner = 0,
    sent = post[i],
    memory,
  } = rule({ model, i, post, drive, ...inputs });
  const outputs = [
    [sentField(parity), sent],
    ['returned', returned],
    ['memory', memory],
  ] as const;
  const leave = outputs.flatMap(([name, value]) => (value === undefined ? [] : [{ to: field(name), value }]));
  if (variant.kind === 'courier') return { enter: [], leave };

  const back = add(
    returned === undefined ? 0 : load(field('returned')),
    mul(upstream, incoming(i)),
    mul(partner, load(field(sentField(1 - parity), 'partner'))),
  );
  const exchanged = add(load(field('impulse')), load(field(sentField(1 - parity))), back);
  const enter = [{ to: layout.incoming(parity, lattice.opposite[i]), value: back }];
  return { enter: variant.exchanges ? [...enter, { to: field('impulse'), value: exchanged }] : enter, leave };
}

export function routinesFor(
  plan: Plan,
  layout: Layout,
  variants: readonly Variant[],
): Record<string, Routine> {
  const model = modelOf(plan, parameter);
  const entries = [0, 1].flatMap((parity) => {
    const blocks = variants.map((variant) => recordBlocks(plan, model, layout, parity, variant));
    const overRecords = (phase: 'enter' | 'leave'): Routine => ({
      lanes: 1,
      cursors: { task: 4 * TASK_WORDS },
      pointers: { cell: task('cell'), record: task('record'), partner: task('partner') },
      body: {
        by: task('rule'),
        cases: blocks.flatMap(({ [phase]: block }, k) =>
          SPREADS.map((spread): Case => ({
            block: variants[k].spreads.has(spread) ? block : [],
            lanes: spread === 'single' ? 1 : 4,
            spacing: spread === 'column' ? { cell: 4 * layout.rowStride } : {},
          })),
        ),
      },
    });
    const routines = {
      ...cellRoutines(model, layout, parity),
      enter: overRecords('enter'),
      leave: overRecords('leave'),
    };
    return Object.entries(routines).map(([name, routine]) => [name + parity, routine] as const);
  });
  return Object.fromEntries(entries);
}

const modules = new Map<string, WebAssembly.Module>();
const MODULES_KEPT = 8;

/** Assembling takes a moment, so the modules of recent plans are kept. */
export function moduleFor(
  plan: Plan,
  layout: Layout,
  variants: readonly Variant[],
  shared: boolean,
): WebAssembly.Module {
  const key = `${shared} ${plan.structure}`;
  const module = modules.get(key) ?? assemble(emitModule(routinesFor(plan, layout, variants), shared));
  modules.delete(key);
  modules.set(key, module);
  if (modules.size > MODULES_KEPT) modules.delete(modules.keys().next().value!);
  return module;
}
