/** Interfaces at rest: the densities on either side, the tension, and the false currents. */
import type { Outcome } from '../../experiment/run.ts';
import type { Values } from '../../models/liquid/settings.ts';
import { type Check, type Trial, type ValidationCase, withinPercent } from '../case.ts';
import {
  densityChart as chart,
  flatInterface,
  keepingMass,
  KRUEGER,
  LI,
  meanGauge,
  mirrored,
  peakSpeed,
  PROTOTYPE,
  restingDrop,
  viscous,
} from '../drops.ts';
import { CELL, rowChart, STEP } from '../waves.ts';

const MAXWELL = 'Maxwell’s construction';
const EXPONENTIAL = { scheme: 'exponential', ...viscous(0.1) } as const;
const DROPLET = { scheme: 'carnahan-starling', temperature: 0.6, ...viscous(0.1) } as const;

/** Each is a density and its tolerance in percent. */
const densitiesOf = (liquid: readonly number[], outer: readonly number[], source: string): Check[] => [
  {
    quantity: 'density of the liquid',
    ...withinPercent(liquid[1], liquid[0]),
    source,
    measure: meanGauge('liquidDensity'),
  },
  {
    quantity: 'density of the vapour',
    ...withinPercent(outer[1], outer[0]),
    source,
    measure: meanGauge('outerDensity'),
  },
];

const flat = (
  label: string,
  dimension: number,
  values: Partial<Values>,
  checks: Check[],
  steps = 60_000,
): Trial => keepingMass({ label, runs: [flatInterface(dimension, values, steps)], chart, checks });

/** The temperature, the two densities, and the vapour's tolerance. */
const CURVE = [
  [0.9, 0.2481, 0.04543, 2],
  [0.8, 0.3072, 0.02173, 2],
  [0.7, 0.3581, 0.009297, 3],
  [0.6, 0.4062, 0.003082, 5],
  [0.5, 0.4541, 0.000627, 6],
];

export const coexistence: ValidationCase = {
  title: 'Coexistence of liquid and vapour',
  about: 'Across a flat interface, the two phases settle to the densities that thermodynamics gives them.',
  trials(full) {
    const hardSpheres = (dimension: number, [temperature, liquid, outer, percent]: number[]): Trial =>
      flat(
        `Carnahan-Starling at ${temperature} Tc, ${dimension}D`,
        dimension,
        { scheme: 'carnahan-starling-thin', temperature, ...viscous(0.1) },
        densitiesOf([liquid, 0.5], [outer, percent], MAXWELL),
      );
    const long: Trial[] = [
      {
        label: 'Separation in 48³ cells',
        runs: [{ scene: mirrored([48, 48, 48], { ...EXPONENTIAL, fill: 0.26 }), until: 6000 * STEP }],
        chart,
        checks: densitiesOf([2.801, 1], [0.369, 2], LI),
      },
      {
        label: 'A drop of radius 40 in 120³ cells',
        runs: [restingDrop(3, 120, 40, DROPLET, 8000)],
        chart,
        checks: densitiesOf([0.408, 0.5], [0.003, 3], LI),
      },
    ];
    return [
      ...CURVE.map((row) => hardSpheres(3, row)),
      hardSpheres(2, CURVE[3]),
      flat('Exponential', 3, EXPONENTIAL, densitiesOf([2.783, 0.5], [0.3675, 0.5], LI), 20_000),
      flat(
        'Shan-Chen at G = -5',
        2,
        { scheme: 'shan-chen' },
        densitiesOf([1.888, 2], [0.1194, 2], PROTOTYPE),
        20_000,
      ),
      ...(full ? long : []),
    ];
  },
};

interface Tension {
  readonly label: string;
  readonly values: Partial<Values>;
  readonly radii: readonly number[];
  /** The tension, its tolerance in percent, and its source. Without it, only the law is checked. */
  readonly known?: readonly [number, number, string];
  readonly dimension?: number;
  readonly width?: number;
  readonly steps?: number;
}

function laplaceTrial({
  label,
  values,
  radii,
  known,
  dimension = 2,
  width = 80,
  steps = 6000,
}: Tension): Trial {
  const tensions = (outcomes: readonly Outcome[]): number[] =>
    radii.map((_, run) => meanGauge('laplaceTension', run)(outcomes));
  const constant: Check = {
    quantity: `tension at radius ${radii[0]} over that at ${radii.at(-1)}`,
    ...withinPercent(5, 1),
    source: 'Laplace’s law',
    measure: (outcomes) => tensions(outcomes)[0] / tensions(outcomes).at(-1)!,
  };
  const each = (known ? radii : []).map((radius, run) => ({
    quantity: `tension at radius ${radius}`,
    ...withinPercent(known![1], known![0]),
    source: known![2],
    measure: meanGauge('laplaceTension', run),
  }));
  return keepingMass({
    label: `${label}, ${dimension}D`,
    runs: radii.map((radius) => restingDrop(dimension, width, radius, values, steps)),
    chart: rowChart('liquid', 'Share of liquid'),
    checks: [...each, ...(radii.length > 1 ? [constant] : [])],
  });
}

const RATIO_800 = { scheme: 'piecewise-linear', ...viscous(0.1) } as const;

const FLAT_DROPS: Tension[] = [
  { label: 'Exponential', values: EXPONENTIAL, radii: [15, 28], known: [0.0595, 5, PROTOTYPE] },
  { label: 'Carnahan-Starling', values: DROPLET, radii: [25, 30], known: [0.005, 10, PROTOTYPE] },
  { label: 'Piecewise linear', values: RATIO_800, radii: [20, 28], known: [10.7, 5, PROTOTYPE] },
  {
    label: 'Shan-Chen',
    values: { scheme: 'shan-chen' },
    radii: [12, 18],
    width: 64,
    known: [0.034, 5, PROTOTYPE],
  },
  {
    label: 'Free energy, liquid and gas',
    values: { scheme: 'free-energy' },
    radii: [20, 28],
    steps: 20_000,
    known: [7.67e-4, 5, KRUEGER],
  },
  { label: 'Two fluids, Shan-Chen', values: { scheme: 'shan-chen-mixture' }, radii: [15, 28] },
  {
    label: 'Two fluids, free energy',
    values: { scheme: 'free-energy-binary' },
    radii: [20, 28],
    steps: 20_000,
    known: [9.43e-3, 5, KRUEGER],
  },
  {
    label: 'Two fluids, colour gradient',
    values: { scheme: 'colour-gradient', tension: 0.01 },
    radii: [15, 28],
    known: [0.01, 5, 'The tension that was set'],
  },
];

const ROUND_DROPS: Tension[] = [
  { ...FLAT_DROPS[0], radii: [15, 20, 28], steps: 4000 },
  { ...FLAT_DROPS[1], radii: [20], width: 60, steps: 4000, known: [0.00463, 5, PROTOTYPE] },
  { ...FLAT_DROPS[2], radii: [25], steps: 3000 },
  { ...FLAT_DROPS[5], radii: [20, 28], steps: 4000 },
  { ...FLAT_DROPS[7], radii: [20], width: 60, steps: 2000 },
];

export const laplace: ValidationCase = {
  title: 'Laplace’s law',
  about:
    'The pressure in a drop is higher than outside by the surface tension times the curvature, in every scheme.',
  trials: (full) => [
    ...FLAT_DROPS.map(laplaceTrial),
    ...(full ? ROUND_DROPS : [ROUND_DROPS[1]]).map((drop) => laplaceTrial({ ...drop, dimension: 3 })),
  ],
};

const below = (limit: number, source: string): Omit<Check, 'quantity' | 'measure'> => ({
  expected: 0,
  tolerance: limit,
  source,
});

export const spuriousCurrents: ValidationCase = {
  title: 'False currents',
  about: 'Around a drop at rest the method keeps up small eddies. They must be no stronger than published.',
  trials(full) {
    const trial = (label: string, run: Trial['runs'][0], limit: ReturnType<typeof below>): Trial => ({
      label,
      runs: [run],
      chart,
      checks: [{ quantity: 'peak speed in cells per step', ...limit, measure: peakSpeed }],
    });
    const trend = [
      [0.8, 0.0069],
      [0.55, 0.043],
      [0.6, 0.019],
      [1, 0.0065],
    ].map(([tau, speed]) =>
      trial(
        `Exponential, τ = ${tau}`,
        restingDrop(3, 80, 15, { ...EXPONENTIAL, ...viscous((tau - 0.5) / 3) }, 4000),
        {
          ...withinPercent(25, speed),
          source: PROTOTYPE,
        },
      ),
    );
    const large = (values: Partial<Values>): Trial['runs'][0] =>
      restingDrop(3, 120, 40, { ...DROPLET, ...values }, 8000);
    return [
      trial('Shan-Chen, 2D', restingDrop(2, 128, 20, { scheme: 'shan-chen' }, 6000), below(0.01, KRUEGER)),
      ...(full
        ? [
            ...trend,
            trial('Carnahan-Starling, ν = 0.1', large({}), below(0.005, LI)),
            trial('Carnahan-Starling, ν = 0.01', large(viscous(0.01)), {
              ...withinPercent(25, 0.04),
              source: LI,
            }),
            trial('The same, with 0.1 outside', large({ viscosity: 0.01 }), below(0.008, LI)),
          ]
        : trend.slice(0, 1)),
    ];
  },
};

/** The ξ of a profile tanh(x/√2ξ), from the integral of 1 - tanh², which is 2√2ξ. */
function thickness([
  {
    fields: { grid, carried },
  },
]: readonly Outcome[]): number {
  const row = carried.liquid.subarray(0, grid.shape[0]);
  return row.reduce((sum, share) => sum + 4 * share * (1 - share), 0) / (2 * Math.SQRT2);
}

/** κ∫(dq/dx)², where q changes by `jump` between the phases. */
const gradientEnergy =
  (kappa: number, jump: number): Check['measure'] =>
  ([
    {
      fields: { grid, carried },
    },
  ]) => {
    const row = carried.liquid.subarray(0, grid.shape[0]);
    return kappa * row.subarray(1).reduce((sum, share, k) => sum + (jump * (share - row[k])) ** 2, 0);
  };

export const freeEnergyInterface: ValidationCase = {
  title: 'Free-energy interfaces',
  about:
    'A flat interface that starts too wide settles to the profile and the tension that its free energy implies.',
  trials() {
    const trial = (label: string, values: Partial<Values>, xi: number, checks: Check[]): Trial => {
      const profile =
        (width: number) =>
        ([x]: readonly number[]) =>
          0.5 - 0.5 * Math.tanh((x / CELL - 25) / (Math.SQRT2 * width));
      return keepingMass({
        label,
        runs: [
          {
            ...flatInterface(2, values, 200_000),
            begin: (point) => ({ carried: { liquid: profile(1.5 * xi)(point), density: 1 } }),
          },
        ],
        chart: rowChart('liquid', 'Share of liquid', profile(xi)),
        checks: [
          { quantity: 'thickness in cells', ...withinPercent(5, xi), source: KRUEGER, measure: thickness },
          ...checks,
        ],
      });
    };
    const tension = (expected: number, measure: Check['measure']): Check => ({
      quantity: 'tension',
      ...withinPercent(5, expected),
      source: KRUEGER,
      measure,
    });
    return [
      trial('Liquid and gas', { scheme: 'free-energy', temperature: 0.7 }, 1.81, [
        ...densitiesOf([4.106, 1], [2.894, 1], KRUEGER),
        tension(7.67e-4, gradientEnergy(0.004, 4.106 - 2.894)),
      ]),
      trial('Two fluids', { scheme: 'free-energy-binary', tension: 9.43e-3 }, 2, [
        tension(9.43e-3, gradientEnergy(0.02, 2)),
      ]),
    ];
  },
};
