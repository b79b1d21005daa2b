import type { Expr, Operator, Place } from './expr.ts';

/** One value of a straight-line program. Arguments are indices of earlier instructions. */
export type Instruction = { readonly uniform: boolean } & (
  | { readonly op: 'constant'; readonly value: number }
  | { readonly op: 'load'; readonly place: Place }
  | { readonly op: Operator; readonly args: readonly number[] }
);

export interface Listing {
  readonly instructions: readonly Instruction[];
  /** The instruction that holds each root. */
  readonly results: readonly number[];
}

/**
 * Flattens a graph into instructions, computing each distinct subexpression once. An instruction is `uniform`
 * when it depends on no pointer, so a loop may compute it beforehand.
 */
export function simplify(roots: readonly Expr[]): Listing {
  const instructions: Instruction[] = [];
  const byNode = new Map<Expr, number>();
  const byContent = new Map<string, number>();

  function describe(node: Expr): Instruction {
    if (typeof node === 'number') return { op: 'constant', value: node, uniform: true };
    if (node.op === 'load')
      return { op: 'load', place: node.place, uniform: node.place.pointer === undefined };
    const args = node.args.map(visit);
    if (node.op === 'add' || node.op === 'mul') args.sort((a, b) => a - b);
    return { op: node.op, args, uniform: args.every((arg) => instructions[arg].uniform) };
  }

  function visit(node: Expr): number {
    const known = byNode.get(node);
    if (known !== undefined) return known;
    const instruction = describe(node);
    const content = JSON.stringify(instruction);
    const index = byContent.get(content) ?? instructions.push(instruction) - 1;
    byContent.set(content, index);
    byNode.set(node, index);
    return index;
  }

  return { instructions, results: roots.map(visit) };
}

/** Arithmetic operations that a loop over these expressions performs for each item. */
export const countOperations = (roots: readonly Expr[]): number =>
  simplify(roots).instructions.filter(({ op, uniform }) => !uniform && op !== 'load').length;

/** For each instruction, the length of the longest chain from it to a result. A division is as long as four additions. */
export function heightsIn(instructions: readonly Instruction[]): number[] {
  const heights = instructions.map(() => 0);
  for (const [value, instruction] of [...instructions.entries()].toReversed()) {
    if (!('args' in instruction) || instruction.uniform) heights[value] = 0;
    else {
      heights[value] += instruction.op === 'div' || instruction.op === 'sqrt' ? 4 : 1;
      for (const arg of instruction.args) heights[arg] = Math.max(heights[arg], heights[value]);
    }
  }
  return heights;
}
