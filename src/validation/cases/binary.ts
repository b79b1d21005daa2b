import type { Outcome } from '../../experiment/run.ts';
import type { Chart } from '../../geometry/chart.ts';
import { histogramChart } from '../../measure/histogram.ts';
import { RMS } from '../../models/gases.ts';
import { centralMoment, meanOf } from '../../models/statistics.ts';
import type { SceneInput } from '../../scene/schema.ts';
import { type Check, EXACT, type RunSpec, type Trial, type ValidationCase, withinPercent } from '../case.ts';
import { CELL, erf, periodicBox, STEP } from '../waves.ts';
import { fadingWave } from './mixture.ts';

const YU = 'Yu, Luo and Girimaji 2002';
const SEPARATE = 'A separate double-precision code';

/** The diffusivity that the paper's two relaxation times give. */
const diffusivityOf = (tau: number, cross: number): number => (tau - 0.5) / 3 - tau / (3 * cross);
function gases(tau: number, cross: number): { viscosity: number; schmidt: number } {
  const viscosity = (tau - 0.5) / 3;
  return { viscosity, schmidt: viscosity / diffusivityOf(tau, cross) };
}
const D = diffusivityOf(1, 30);

const runsOf = (cells: number, block: SceneInput['binary'], steps: number[]): RunSpec[] =>
  steps.map((count) => ({
    scene: { ...periodicBox(cells, cells), binary: { ...gases(1, 30), ...block } },
    until: count * STEP,
  }));
const chart = ({ fields }: Outcome): Chart => histogramChart(fields, 'moleFraction', 'Mole fraction');
const standardised = ({ fields }: Outcome, order: 3 | 4): number =>
  centralMoment(fields, 'massFraction', order) / centralMoment(fields, 'massFraction', 2) ** (order / 2);
const rmsCheck = (run: number, steps: number, percent: number, expected: number, source = EXACT): Check => ({
  quantity: `rms at step ${steps}`,
  ...withinPercent(percent, expected),
  source,
  measure: (outcomes) => RMS.read(outcomes[run].fields),
});

function checkerboard(): Trial {
  const steps = [200, 400, 800];
  const exact = (t: number): number =>
    [1, 3, 5, 7].reduce(
      (sum, j) => sum + (8 / (Math.PI * j) ** 2) * Math.exp(-2 * D * ((j * Math.PI) / 32) ** 2 * t),
      0,
    );
  return {
    label: 'Checkerboard',
    runs: runsOf(128, { pattern: 'checkerboard', block: 32 * CELL }, steps),
    chart,
    checks: steps.map((count, k) => rmsCheck(k, count, 1, exact(count))),
  };
}

function randomBlocks(): Trial {
  const expected = (t: number): number => {
    const a = 25 / Math.sqrt(8 * D * t);
    return erf(a) - (1 - Math.exp(-a * a)) / (a * Math.sqrt(Math.PI));
  };
  const kurtosis = (
    run: number,
    quantity: string,
    value: number,
    tolerance: number,
    orMore = false,
  ): Check => ({
    quantity: `kurtosis ${quantity}`,
    expected: value,
    tolerance,
    orMore,
    source: YU,
    measure: (outcomes) => standardised(outcomes[run], 4),
  });
  return {
    label: 'The paper’s random blocks',
    runs: runsOf(500, { block: 25 * CELL }, [1, 250, 500, 2000]),
    chart,
    checks: [
      ...[
        [250, 5],
        [500, 8],
        [2000, 15],
      ].map(([count, percent], k) =>
        rmsCheck(k + 1, count, percent, expected(count), 'Exact mean over all arrangements'),
      ),
      kurtosis(0, 'at step 1, of two spikes', 1, 0.05),
      kurtosis(1, 'at step 250, of a flat histogram', 1.75, 0.15),
      kurtosis(3, 'at step 2000, of a bell', 3, 0.9, true),
    ],
  };
}

const unequalMasses = (): Trial => ({
  label: 'Masses 2 to 1',
  runs: runsOf(128, { pattern: 'checkerboard', block: 32 * CELL, massRatio: 2 }, [200, 400, 6000]),
  chart,
  checks: [
    {
      quantity: 'skewness at step 200',
      expected: -0.61,
      tolerance: 0.1,
      source: SEPARATE,
      measure: ([early]) => standardised(early, 3),
    },
    rmsCheck(1, 400, 3, 0.2135, SEPARATE),
    ...(
      [
        ['massFraction', 'mass', 1 / 3],
        ['moleFraction', 'number', 0],
      ] as const
    ).map(([name, by, expected]): Check => ({
      quantity: `final surplus of the heavy gas, by ${by}`,
      expected,
      tolerance: 0.001,
      source: 'Conservation',
      measure: ([, , { fields }]) => 2 * meanOf(fields, name) - 1,
    })),
  ],
});

export const binaryMixing: ValidationCase = {
  title: 'Binary mixing',
  about:
    'Two gases diffuse into each other: their diffusivity, the decay of their unevenness, and the shape of its histogram.',
  trials: () => [
    ...[
      [1, 30],
      [1, Infinity],
      [0.8, 10],
    ].map(([tau, cross]) =>
      fadingWave(
        `τ = ${tau}, τ between gases ${cross === Infinity ? '∞' : cross}`,
        { binary: gases(tau, cross) },
        diffusivityOf(tau, cross),
        0.5,
      ),
    ),
    checkerboard(),
    randomBlocks(),
    unequalMasses(),
  ],
};
