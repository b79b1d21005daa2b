/** One cell's next step, worked out in plain numbers from the same formulas that the kernels were made of. */
import { observe, updateCell } from '../physics/cell.ts';
import { equilibriumOf } from '../physics/equilibrium.ts';
import type { Plan } from '../scene/plan.ts';
import type { Heap } from './heap.ts';
import { modelOf } from './kernels.ts';
import { type Layout, PARAMETERS } from './layout.ts';
import type { Pool } from './pool.ts';
import { FIELD, TASK, TASK_WORDS } from './records.ts';

/** Whole populations, not f - w, and lattice units. */
export interface CloseUp {
  readonly arriving: readonly number[];
  readonly equilibrium: readonly number[];
  readonly leaving: readonly number[];
  readonly density: number;
  readonly velocity: readonly number[];
}

export function closeUp(
  plan: Plan,
  { ints, floats }: Heap,
  layout: Layout,
  pool: Pool,
  cell: readonly number[],
): CloseUp {
  const [parity, index] = [1 - pool.parity, layout.indexOf(cell)];
  const slots = plan.lattice.velocities.map((_, i) => layout.incoming(parity, i).offset / 4 + index);
  // The tasks that may cover the cell run early, and what they write is then put back.
  const saved = new Map<number, number>();
  const lanes = [0, 1, 2, 3].flatMap((k) => [k, k * layout.rowStride]);
  pool.forTasks((count, address) => {
    for (let at = address / 4; at < address / 4 + count * TASK_WORDS; at += TASK_WORDS) {
      const behind = index - ints[at + TASK.cell] / 4;
      if (!lanes.includes(behind)) continue;
      const written = slots.flatMap((slot) => lanes.map((lane) => slot - behind + lane));
      for (const word of [...written, ints[at + TASK.record] / 4 + FIELD.impulse])
        if (!saved.has(word)) saved.set(word, ints[word]);
      pool.routines.enter[parity](1, 4 * at);
    }
  }, layout.chunkOf(index));
  const arriving = slots.map((slot) => floats[slot]);
  for (const [at, bits] of saved) ints[at] = bits;

  const model = modelOf(plan, (name) => floats[PARAMETERS[name]]);
  const leaving = updateCell(model, arriving);
  const state = observe(model, leaving);
  const whole = (f: readonly unknown[]): number[] =>
    f.map((fi, i) => (fi as number) + plan.lattice.weights[i]);
  return {
    arriving: whole(arriving),
    equilibrium: whole(equilibriumOf(model, state)),
    leaving: whole(leaving),
    density: 1 + (state.excess as number),
    velocity: state.u as number[],
  };
}
