import type { Instruction, Listing } from './simplify.ts';

/** ±a·b + c in one instruction. */
export interface Fused {
  readonly op: 'madd' | 'nmadd';
  readonly args: readonly number[];
  readonly uniform: false;
}

/** Folds products into the sums that use them. A product that nothing else needs is left without a use. */
export function fused({ instructions, results }: Listing): (Instruction | Fused)[] {
  const users = instructions.map((): number[] => []);
  instructions.forEach(
    (instruction, k) => 'args' in instruction && instruction.args.forEach((arg) => users[arg].push(k)),
  );
  const listing: (Instruction | Fused)[] = [...instructions];
  instructions.forEach((product, k) => {
    const canTake = (user: number): boolean => {
      const sum = listing[user];
      return (sum.op === 'add' || (sum.op === 'sub' && sum.args[1] === k)) && sum.args[0] !== sum.args[1];
    };
    if (product.op !== 'mul' || product.uniform || results.includes(k) || !users[k].every(canTake)) return;
    for (const user of users[k]) {
      const { op, args } = listing[user] as Instruction & { args: number[] };
      listing[user] = {
        op: op === 'add' ? 'madd' : 'nmadd',
        args: [...product.args, args.find((arg) => arg !== k)!],
        uniform: false,
      };
    }
  });
  return listing;
}
