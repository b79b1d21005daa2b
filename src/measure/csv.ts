/** Text that starts like a formula gets a leading apostrophe, so that spreadsheets keep it as text. */
function cellText(cell: string | number | null): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const toCsv = (rows: readonly (readonly (string | number | null)[])[]): string =>
  rows.map((row) => `${row.map(cellText).join(',')}\r\n`).join('');
