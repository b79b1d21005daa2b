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

/** The same as a JavaScript function, for long runs. A place's offset is its index in `input`. */
export function compiled(roots: readonly Expr[]): (input: Float64Array, output: Float64Array) => void {
  const { instructions, results } = simplify(roots);
  const lines = instructions.map((instruction, k) => {
    if (instruction.op === 'constant') return `const v${k} = ${instruction.value};`;
    if (instruction.op === 'load') return `const v${k} = input[${instruction.place.offset}];`;
    return `const v${k} = ${instruction.op}(${instruction.args.map((arg) => `v${arg}`).join()});`;
  });
  const stores = results.map((k, n) => `output[${n}] = v${k};`);
  const source = `const { ${Object.keys(OPERATIONS).join()} } = operations; return (input, output) => { ${[...lines, ...stores].join(' ')} };`;
  // oxlint-disable-next-line typescript/no-implied-eval
  return new Function('operations', source)(OPERATIONS);
}
