import { type Expr, OPERATIONS, type Place } from './expr.ts';
import { simplify } from './simplify.ts';

/** The plain double-precision meaning of a graph, against which the fast back end is checked. */
export function evaluator(roots: readonly Expr[]): (read: (place: Place) => number) => number[] {
  const { instructions, results } = simplify(roots);
  const values = new Float64Array(instructions.length);
  return (read) => {
    instructions.forEach((instruction, index) => {
      if (instruction.op === 'constant') values[index] = instruction.value;
      else if (instruction.op === 'load') values[index] = read(instruction.place);
      else {
        const operation: (...args: number[]) => number = OPERATIONS[instruction.op];
        values[index] = operation(...instruction.args.map((arg) => values[arg]));
      }
    });
    return results.map((index) => values[index]);
  };
}
