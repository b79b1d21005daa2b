/**
 * Decides the order of the work, and which values wait in memory when there are too many for the registers. Left to
 * itself, V8 puts them on a stack that is aligned for vectors in only half of all calls, and in the others a large
 * kernel takes up to twice as long.
 */
import type { Place } from './expr.ts';
import { heightsIn, type Listing } from './simplify.ts';

/** `value` is the index of an instruction. Computing a load reads it, and may be done more than once. */
export type Step = { readonly value: number } & (
  | { readonly kind: 'compute' }
  | { readonly kind: 'park' | 'fetch'; readonly slot: number }
  | { readonly kind: 'store'; readonly to: Place }
);

export interface Tuning {
  /** How many values may be in registers. */
  readonly registers?: number;
  /** Chains are advanced side by side, so many operations at a time, and not one after another. */
  readonly stride?: number;
}

/**
 * The steps for all that is not uniform. `targets` says where each result goes. A load is put off until it is needed, or
 * until a store may overwrite it. The value that gives way is the one needed last (Belady 1966).
 */
export function schedule(
  { instructions, results }: Listing,
  targets: readonly Place[],
  mayOverlap: (a: Place, b: Place) => boolean,
  { registers = Infinity, stride = Infinity }: Tuning,
): Step[] {
  const tasks = instructions.flatMap((instruction, value) => [
    ...('args' in instruction && !instruction.uniform
      ? [{ step: { kind: 'compute', value } as Step, needs: instruction.args }]
      : []),
    ...targets.flatMap((to, k) =>
      results[k] === value ? { step: { kind: 'store', value, to } as Step, needs: [value] } : [],
    ),
  ]);
  const turns = heightsIn(instructions).map((height) => Math.floor(height / stride));
  tasks.sort((a, b) => turns[b.step.value] - turns[a.step.value]);
  /** For each value, the tasks that have yet to use it. */
  const uses = instructions.map((): number[] => []);
  tasks.forEach(({ needs }, n) => new Set(needs).forEach((value) => uses[value].push(n)));
  /** The loads that can still be read from where they came. */
  const intact = new Map<number, Place>();
  instructions.forEach((each, value) => each.op === 'load' && !each.uniform && intact.set(value, each.place));
  const held = new Set<number>();
  const slots: number[] = [];
  const steps: Step[] = [];

  function makeRoom(keep: readonly number[]): void {
    if (held.size < registers) return;
    const [value] = [...held].filter((each) => !keep.includes(each)).sort((a, b) => uses[b][0] - uses[a][0]);
    held.delete(value);
    if (intact.has(value) || slots.includes(value)) return;
    const free = slots.findIndex((parked) => uses[parked].length === 0);
    const slot = free < 0 ? slots.length : free;
    slots[slot] = value;
    steps.push({ kind: 'park', value, slot });
  }

  function bring(value: number, keep: readonly number[]): void {
    if (instructions[value].uniform || held.has(value)) return;
    makeRoom(keep);
    held.add(value);
    steps.push(
      intact.has(value) ? { kind: 'compute', value } : { kind: 'fetch', value, slot: slots.indexOf(value) },
    );
  }

  for (const { step, needs } of tasks) {
    for (const value of needs) bring(value, needs);
    if (step.kind === 'store')
      for (const [value, place] of intact)
        if (uses[value].length > 0 && mayOverlap(place, step.to)) {
          bring(value, needs);
          intact.delete(value);
        }
    for (const value of new Set(needs)) {
      uses[value].shift();
      if (uses[value].length === 0) held.delete(value);
    }
    if (step.kind === 'compute') {
      makeRoom([]);
      held.add(step.value);
    }
    steps.push(step);
  }
  return steps;
}
