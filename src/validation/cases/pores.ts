import { reportOn } from '../../experiment/report.ts';
import type { Outcome } from '../../experiment/run.ts';
import { ENDLESS_ALONG_X } from '../../models/sides.ts';
import { EXACT, type Trial, type ValidationCase, withinPercent } from '../case.ts';
import { gaugeChart, periodicBox } from '../waves.ts';

/** The share of solid, and the permeability over the spacing squared. */
const ARRAYS = {
  2: {
    source: 'Sangani and Acrivos 1982',
    rows: [
      [0.3, 9.718e-3],
      [0.1, 4.027e-2],
      [0.5, 1.878e-3],
    ],
  },
  3: {
    source: 'Zick and Homsy 1982',
    rows: [
      [0.216, 1.915e-2],
      [0.064, 7.608e-2],
      [0.45, 3.971e-3],
    ],
  },
};

/** At two relaxation times. */
function array(dimension: 2 | 3, cells: number, [share, known]: number[]): Trial {
  const size = Array.from({ length: dimension }, () => 1);
  const radius = dimension === 2 ? Math.sqrt(share / Math.PI) : Math.cbrt((3 * share) / (4 * Math.PI));
  const taus = [0.75, 1.4];
  const measured = (outcome: Outcome): number => reportOn(outcome).models.porous.permeability;
  return {
    label: `${dimension === 2 ? 'Square' : 'Cubic'} array, ${share} solid, ${cells} cells`,
    runs: taus.map((tau) => ({
      scene: {
        domain: { size, resolution: cells },
        sides: periodicBox(...size).sides,
        flow: { reynolds: 1, force: size.map((_, axis) => (axis === 0 ? 0.2 / known : 0)) },
        obstacles: [{ shape: dimension === 2 ? 'circle' : 'sphere', center: size.map(() => 0.5), radius }],
        porous: {},
        method: { equilibrium: 'linear', latticeSpeed: (tau - 0.5) / 3 / cells },
      },
      until: 0.05 + 9 * known,
    })),
    chart: gaugeChart('porous', 'permeability', 'Permeability'),
    checks: [
      ...taus.map((tau, run) => ({
        quantity: `permeability at τ = ${tau}`,
        ...withinPercent(3, known),
        source: ARRAYS[dimension].source,
        measure: (outcomes: readonly Outcome[]) => measured(outcomes[run]),
      })),
      {
        quantity: 'the one over the other',
        ...withinPercent(3, 1),
        source: 'Darcy’s law',
        measure: ([a, b]) => measured(a) / measured(b),
      },
    ],
  };
}

export const permeability: ValidationCase = {
  title: 'Permeability of arrays',
  about: 'Creeping flow through regular arrays of cylinders and spheres, at two viscosities.',
  trials: (full) => [
    ...ARRAYS[2].rows.map((row) => array(2, 64, row)),
    ...(full ? ARRAYS[3].rows.map((row) => array(3, 48, row)) : [array(3, 32, ARRAYS[3].rows[0])]),
  ],
};

export const brinkman: ValidationCase = {
  title: 'Channel filled with a sponge',
  about: 'The flow is even, as Darcy’s law says, but for layers of thickness √K on the walls.',
  trials: () =>
    [0.1, 0.004].map((k) => {
      const exact = (y: number): number =>
        1 - Math.cosh((y - 0.5) / Math.sqrt(k)) / Math.cosh(0.5 / Math.sqrt(k));
      function profile({ fields: { grid, velocity } }: Outcome): { x: number[]; y: number[] } {
        const x = Array.from({ length: grid.shape[1] }, (_, row) => (row + 0.5) / grid.resolution);
        return { x, y: x.map((_, row) => velocity[0][row * grid.shape[0]]) };
      }
      const scene = {
        domain: { size: [1 / 16, 1], resolution: 64 },
        sides: ENDLESS_ALONG_X,
        flow: { reynolds: 10, force: [1 / (10 * k), 0] },
        porous: { permeability: k, emitters: [{ ink: 'sponge', at: [0, 0.5], radius: 1 }] },
      };
      return {
        label: `K = ${k}`,
        runs: [{ scene, until: 6 }],
        chart(outcome) {
          const { x, y } = profile(outcome);
          return {
            x: 'Height (L)',
            y: 'Speed (U)',
            curves: [
              { label: 'Whorl', x, y },
              { label: 'Exact', reference: true, x, y: x.map(exact) },
            ],
          };
        },
        checks: [
          {
            quantity: 'largest error, over the peak speed',
            expected: 0,
            tolerance: 0.02,
            source: EXACT,
            measure([outcome]) {
              const { x, y } = profile(outcome);
              return Math.max(...y.map((u, row) => Math.abs(u - exact(x[row])))) / exact(0.5);
            },
          },
        ],
      };
    }),
};
