/** A check's result in words, the same in the terminal, the manual and the page. */
import type { CheckResult } from './runner.ts';

const short = (x: number, digits: number): string => {
  const rounded = Number(x.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
};

export function describeCheck(
  check: CheckResult,
): Record<'measured' | 'expected' | 'off' | 'allowed', string> {
  const { measured, expected, tolerance, orMore } = check;
  const relative = expected !== 0 && !orMore;
  const percent = (x: number): number => (100 * x) / Math.abs(expected);
  const off = percent(measured - expected);
  return {
    measured: Number.isNaN(measured) ? 'none' : short(measured, relative ? 5 : 3),
    expected: short(expected, 5),
    off: relative && !Number.isNaN(off) ? `${off < 0 ? '-' : '+'}${Math.abs(off).toFixed(2)}%` : '',
    allowed: orMore
      ? `≥ ${short(expected - tolerance, 3)}`
      : relative
        ? `±${short(percent(tolerance), 2)}%`
        : `≤ ${short(tolerance, 3)}`,
  };
}
