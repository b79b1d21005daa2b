import type { Chart } from '../geometry/chart.ts';

/** Text that starts like a formula gets a leading apostrophe, so that spreadsheets keep it as text. */
function cellText(cell: string | number | null): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const toCsv = (rows: readonly (readonly (string | number | null)[])[]): string =>
  rows.map((row) => `${row.map(cellText).join(',')}\r\n`).join('');

/** A row for each x, and a column for each curve. */
export function chartRows({ x, y, curves }: Chart): (string | number | null)[][] {
  const columns = curves.map((curve) => new Map(curve.x.map((at, k) => [at, curve.y[k]])));
  const places = [...new Set(curves.flatMap((curve) => curve.x))].sort((a, b) => a - b);
  return [
    [x, ...curves.map(({ label }) => `${label}: ${y}`)],
    ...places.map((at) => [at, ...columns.map((column) => column.get(at) ?? null)]),
  ];
}
