/** Lines of numbers as people type and export them, with any separator and either decimal mark. */
export interface Row {
  /** From 1. */
  readonly line: number;
  readonly text: string;
  /** The numbers that it begins with. */
  readonly numbers: readonly number[];
  /** Whether anything else follows them. */
  readonly words: boolean;
  /** Whether its commas could be separators or decimal marks. */
  readonly ambiguous: boolean;
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function fieldsOf(text: string): { fields: string[]; bareCommas: boolean } {
  const quoted = text.match(/"[^"]*"/g);
  if (quoted && quoted.length > 1)
    return {
      fields: text.match(/"[^"]*"|[^",;\s]+/g)!.map((field) => field.replaceAll('"', '').trim()),
      bareCommas: false,
    };
  // Fixed columns leave no gap before a minus sign.
  const spaced = text
    .replaceAll(/["()]/g, ' ')
    .replaceAll(/(?<=\d)-(?=[\d.,])/g, ' -')
    .trim();
  const fields = spaced.split(/[;|]|,?\s+(?:,\s+)?/).filter((field) => field !== '' && field !== ',');
  const separating = (field: string): boolean => /\..*,|,.*[.,]/.test(field);
  const bareCommas = fields.length === 1 || fields.some(separating);
  return {
    fields: bareCommas ? fields.flatMap((field) => field.split(',')).filter(Boolean) : fields,
    bareCommas,
  };
}

/** Blank lines and comments are left out. */
export function rowsIn(content: string): Row[] {
  return content.split(/\r\n|[\n\r\f\u0085\u2028]/).flatMap((raw, k) => {
    const text = raw
      .slice(0, 400)
      .normalize('NFKC')
      .replaceAll(/[−–]/g, '-')
      .replaceAll(/[\uFEFF\u200B]|[^\P{Cc}\t]/gu, '')
      .replace(/(#|!|\/\/).*/, '')
      .trim();
    if (!/[^\s,;"]/.test(text)) return [];
    const { fields, bareCommas } = fieldsOf(text);
    const spelt = fields.map((field) => field.replace(',', '.').replace(/d(?=[+-]?\d+$)/i, 'e'));
    const end = spelt.findIndex((field) => !NUMBER.test(field) || !Number.isFinite(Number(field)));
    const numbers = spelt.slice(0, end < 0 ? undefined : end).map(Number);
    const ambiguous = bareCommas && numbers.length > 2 && /^[\d,+-]+$/.test(text) && /,\d{2}/.test(text);
    return { line: k + 1, text, numbers, words: end >= 0, ambiguous };
  });
}
