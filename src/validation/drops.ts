/** What the cases of drops share. They are set in cells and steps, and mirrors stand in for all but a corner of each box. */
import { reportOn } from '../experiment/report.ts';
import type { Outcome } from '../experiment/run.ts';
import type { Values } from '../models/liquid/settings.ts';
import type { Spot } from '../models/model.ts';
import { meanOf } from '../models/statistics.ts';
import type { SceneInput } from '../scene/schema.ts';
import { SIDE_NAMES } from '../scene/sides.ts';
import type { Check, RunSpec, Trial } from './case.ts';
import { CELL, rowChart, STEP } from './waves.ts';

export const LI = 'Li, Du, Fei, Luo and Yu 2018';
export const KRUEGER = 'Krüger et al. 2017';
/** For figures that no paper states. */
export const PROTOTYPE = 'An independent prototype of the scheme';

export const SPEED = STEP / CELL;

/** One viscosity for both phases. */
export const viscous = (viscosity: number): Partial<Values> => ({ viscosity, outerViscosity: viscosity });

/** A box of so many cells between mirrors. */
export const mirrored = (
  cells: readonly number[],
  liquid: SceneInput['liquid'],
  sides: SceneInput['sides'] = {},
): SceneInput => ({
  domain: { size: cells.map((count) => count * CELL), resolution: 1 / CELL },
  sides: {
    ...Object.fromEntries(
      SIDE_NAMES.slice(0, cells.length)
        .flat()
        .map((name) => [name, { type: 'slip' }]),
    ),
    ...sides,
  },
  liquid,
});

export const dropAt = (cells: readonly number[], radius: number): Spot => ({
  ink: 'liquid',
  at: cells.map((x) => x * CELL),
  radius: radius * CELL,
});

/** A drop in the middle of a periodic square or cube, so many cells wide. */
export function restingDrop(
  dimension: number,
  width: number,
  radius: number,
  values: Partial<Values>,
  steps: number,
): RunSpec {
  const corner = Array.from({ length: dimension }, () => 0);
  return {
    scene: mirrored(
      corner.map(() => width / 2),
      { ...values, patches: [dropAt(corner, radius)] },
    ),
    until: steps * STEP,
  };
}

/** A periodic line of 100 cells, half of it liquid. */
export const flatInterface = (dimension: number, values: Partial<Values>, steps: number): RunSpec => ({
  scene: mirrored([50, 3, 3].slice(0, dimension), {
    ...values,
    patches: [{ ...dropAt([0, -9], 25), to: [0, 9] }],
  }),
  until: steps * STEP,
});

export const gauge =
  (name: string, run = 0): Check['measure'] =>
  (outcomes) =>
    reportOn(outcomes[run]).models.liquid[name];

/** Over the last quarter of a run, since large drops ring for long. */
export const meanGauge =
  (name: string, run = 0): Check['measure'] =>
  (outcomes) => {
    const values = outcomes[run].history.gauges.get('liquid')![name];
    const late = values.slice(-Math.ceil(values.length / 4));
    return late.reduce((sum, x) => sum + x) / late.length;
  };

/** The trial, with a check that its first run keeps the mass that it had after one step. */
export const keepingMass = ({ runs, checks, ...trial }: Trial): Trial => ({
  ...trial,
  runs: [{ ...runs[0], until: STEP }, ...runs],
  checks: [
    ...checks.map((check): Check => ({ ...check, measure: (outcomes) => check.measure(outcomes.slice(1)) })),
    {
      quantity: 'drift of the mass in 1000 steps',
      expected: 0,
      tolerance: 5e-5,
      source: 'Conservation',
      measure: ([early, late]) =>
        ((meanOf(late.fields, 'density') / meanOf(early.fields, 'density') - 1) * 1000) / late.steps,
    },
  ],
});

/** In cells per step. */
export function peakSpeed([{ fields }]: readonly Outcome[]): number {
  const { velocity } = fields;
  return (
    SPEED * velocity[0].reduce((most, _, k) => Math.max(most, Math.hypot(...velocity.map((u) => u[k]))), 0)
  );
}

export const densityChart = rowChart('density', 'Density');
