/** Solves a small symmetric positive-definite system by elimination, overwriting its arguments. */
export function solve(matrix: number[][], rightSide: number[]): number[] {
  for (const [pivot, pivotRow] of matrix.entries()) {
    for (const [k, row] of matrix.entries()) {
      if (k === pivot) continue;
      const factor = row[pivot] / pivotRow[pivot];
      pivotRow.forEach((x, column) => (row[column] -= factor * x));
      rightSide[k] -= factor * rightSide[pivot];
    }
  }
  return rightSide.map((x, k) => x / matrix[k][k]);
}
