/** Numbers as people type and read them. */
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const decimalMarkOf = (locale?: string): string => (1.5).toLocaleString(locale).replaceAll(/\p{N}/gu, '');

/** The digits of "1,234.5", "1.234,5" or "1,5" with a point for the decimal mark; NaN if the grouping is off. */
function plainDigits(text: string, locale?: string): number {
  const marks: string[] = text.match(/[.,]/g) ?? [];
  const last = marks.at(-1);
  if (!last) return Number(text);
  // "1,000" alone could be either, so the reader's own convention decides. A lone point is decimal wherever commas group.
  const ambiguous = marks.length === 1 && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text);
  const lastIsDecimal = ambiguous ? last === decimalMarkOf(locale) : marks.indexOf(last) === marks.length - 1;
  const cut = lastIsDecimal ? text.lastIndexOf(last) : text.length;
  const whole = text.slice(0, cut);
  if (!/^(\d*|[1-9]\d{0,2}([.,])\d{3}(\2\d{3})*)$/.test(whole)) return NaN;
  return Number(`${whole.replaceAll(/[.,]/g, '')}.${text.slice(cut + 1)}`);
}

/** Takes decimal commas, grouped thousands, 1e5, 10^6 and 2.5×10⁻³. NaN for anything else. */
export function parseNumber(typed: string, locale?: string): number {
  const text = typed
    .replace(/[⁻⁰¹²³⁴-⁹]+/, '^$&')
    .normalize('NFKC')
    .replaceAll(/[\s'’_]/g, '')
    .replaceAll(/[−–]/g, '-')
    .replace(/^([+-]?)10\^/, (_, sign: string) => `${sign}1e`)
    .replace(/[x×*·]10\^/i, 'e');
  const [, sign, digits, exponent = '0'] = /^([+-]?)([\d.,]+)(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  if (!digits) return NaN;
  const [mantissa, power] = plainDigits(digits, locale).toExponential().split('e');
  const value = Number(`${sign}${mantissa}e${Number(power) + Number(exponent)}`);
  return Number.isFinite(value) ? value : NaN;
}

/** For a field: text that `parseNumber` reads back in the same locale. */
export function editableNumber(x: number, locale?: string): string {
  const rounded = Number(x.toPrecision(5));
  const extreme = rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7);
  const text = extreme ? rounded.toExponential().replace('+', '') : String(rounded);
  return decimalMarkOf(locale) === ',' ? text.replace('.', ',') : text;
}

export const powerOfTen = (exponent: number): string =>
  `10${String(exponent).replaceAll(/./g, (digit) => SUPERSCRIPTS[Number(digit)] ?? '⁻')}`;

const withMinus = (text: string): string => text.replace(/^-(?=0\.?0*$)/, '').replace('-', '−');

/** So many significant digits. */
export function figure(x: number, digits = 3): string {
  if (x === 0) return '0';
  const [mantissa, exponent] = x
    .toExponential(digits - 1)
    .split('e')
    .map(Number);
  if (exponent < -3 || exponent > 5) return `${withMinus(String(mantissa))}×${powerOfTen(exponent)}`;
  return withMinus(exponent >= digits ? String(Number(x.toPrecision(digits))) : x.toPrecision(digits));
}

/** So many decimals, for readings that hover about zero. */
export const fixed = (x: number, decimals = 2): string =>
  Math.abs(x) >= 1000 ? figure(x) : withMinus(x.toFixed(decimals));

const PREFIXES = ['p', 'n', 'µ', 'm', '', 'k', 'M', 'G'];

/** As in "4.70 mN". */
export function withUnit(x: number, unit: string): string {
  const thousands = Math.floor(Math.log10(Math.abs(Number(x.toPrecision(3)))) / 3);
  const prefix = PREFIXES[thousands + 4];
  return prefix === undefined ? `${figure(x)} ${unit}` : `${figure(x / 1000 ** thousands)} ${prefix}${unit}`;
}
