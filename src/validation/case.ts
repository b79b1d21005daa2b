/** A validation case is data: scenes to run, what to measure in them, and what the answer is known to be. */
import type { Outcome } from '../experiment/run.ts';
import type { Chart } from '../geometry/chart.ts';
import type { Point } from '../geometry/space.ts';
import type { Reading } from '../measure/fields.ts';
import type { SceneInput } from '../scene/schema.ts';

export interface RunSpec {
  readonly scene: SceneInput;
  readonly until: number;
  readonly coarseUntil?: number;
  /** Whether a check needs the populations at the end. */
  readonly keepsPopulations?: boolean;
  /** The state at each point to start from, in place of the scene's start. */
  readonly begin?: (point: Point) => Partial<Reading>;
}

export interface Expectation {
  readonly quantity: string;
  readonly expected: number;
  /** How far from `expected` the measured value may be, in the same units. */
  readonly tolerance: number;
  /** Any higher value passes too. */
  readonly orMore?: boolean;
  readonly source: string;
}

export interface Check extends Expectation {
  /** From the outcomes of the trial's runs, in order. */
  measure(outcomes: readonly Outcome[]): number;
}

export interface Trial {
  readonly label: string;
  readonly runs: readonly RunSpec[];
  readonly checks: readonly Check[];
  /** The latest run against the reference. It is also drawn while that run is under way. */
  chart(latest: Outcome): Chart;
}

export interface ValidationCase {
  readonly title: string;
  readonly about: string;
  /** A quick pass has fewer and smaller runs than a full one, and the same tolerances. */
  trials(full: boolean): Trial[];
}

export const withinPercent = (
  percent: number,
  expected: number,
): Pick<Expectation, 'expected' | 'tolerance'> => ({
  expected,
  tolerance: Math.abs(expected * percent) / 100,
});

export const EXACT = 'Exact solution';
