/** Drops that move: they spread on a wall, wobble, and strike. */
import type { Outcome } from '../../experiment/run.ts';
import type { Chart } from '../../geometry/chart.ts';
import type { Columns } from '../../measure/history.ts';
import type { Values } from '../../models/liquid/settings.ts';
import { type Trial, type ValidationCase, withinPercent } from '../case.ts';
import { dropAt, gauge, keepingMass, KRUEGER, LI, mirrored, PROTOTYPE, SPEED, viscous } from '../drops.ts';
import { CELL, STEP } from '../waves.ts';

const FLOOR = { bottom: { type: 'wall' } } as const;
/** The gauges are read five times a second of playback, and so with this every 20 steps. */
const CLOSELY = { view: { rate: 100 * STEP } };

const spreadOf = ({ history }: Outcome): { time: number[]; spread: number[] } => {
  const { time, spread }: Columns = history.gauges.get('liquid') ?? { time: [], spread: [] };
  return { time: time.map((t) => t / STEP), spread: spread.map((width) => width / CELL) };
};

function chart(outcome: Outcome): Chart {
  const { time, spread } = spreadOf(outcome);
  return { x: 'Step', y: 'Width (cells)', curves: [{ label: 'Whorl', x: time, y: spread }] };
}

/** The angle that is set, and the one that the paper measured. */
const ANGLES = [
  [30, 29.1],
  [60, 60.8],
  [90, 89.93],
  [135, 135.4],
];

function sitting(
  label: string,
  dimension: number,
  values: Partial<Values>,
  [contactAngle, expected]: number[],
  source: string,
  steps: number,
  tolerance: number,
): Trial {
  const beads = contactAngle > 90;
  const cells = dimension === 2 ? [80, 64] : [40, beads ? 64 : 40, 40];
  const drop = dropAt([0, beads ? 20 : 0, 0].slice(0, dimension), beads ? 24 : dimension === 2 ? 30 : 20);
  return keepingMass({
    label: `${label} at ${contactAngle}°, ${dimension}D`,
    runs: [
      { scene: mirrored(cells, { ...values, contactAngle, patches: [drop] }, FLOOR), until: steps * STEP },
    ],
    chart,
    checks: [{ quantity: 'angle', expected, tolerance, source, measure: gauge('contactAngle') }],
  });
}

export const contactAngle: ValidationCase = {
  title: 'Contact angle',
  about: 'A drop on a wall settles to a spherical cap that meets it at the angle that was set.',
  trials(full) {
    const exponential = { scheme: 'exponential', ...viscous(0.1) } as const;
    const paper = (dimension: number) => (angles: number[]) =>
      sitting(
        'Exponential',
        dimension,
        exponential,
        angles,
        LI,
        dimension === 2 ? 15_000 : angles[0] > 90 ? 10_000 : 4000,
        angles[0] > 90 ? 4 : 2,
      );
    const others = Object.entries<Partial<Values>>({
      'Two fluids, free energy': { scheme: 'free-energy-binary', tension: 0.02, ...viscous(0.04) },
      'Two fluids, colour gradient': { scheme: 'colour-gradient', tension: 0.03, ...viscous(0.05) },
      'Two fluids, Shan-Chen': { scheme: 'shan-chen-mixture', ...viscous(0.1) },
      'Free energy, liquid and gas': { scheme: 'free-energy', temperature: 0.5, viscosity: 0.08 },
    }).flatMap(([label, values]) =>
      [60, 120].map((angle) =>
        sitting(label, 2, values, [angle, angle], KRUEGER, values.temperature ? 200_000 : 25_000, 3),
      ),
    );
    return [
      ...ANGLES.map(paper(2)),
      ...(full ? [...ANGLES.map(paper(3)), ...others] : [paper(3)(ANGLES[1]), others[0]]),
    ];
  },
};

/** In steps: from the first to the third pass through the round shape. */
function period([outcome]: readonly Outcome[]): number {
  const { time, spread } = spreadOf(outcome);
  const trough = spread.indexOf(Math.min(...spread));
  const crest = spread.indexOf(Math.max(...spread.slice(trough)), trough);
  // The swing dies away, so the middle is weighted toward the trough between the two crests.
  const middle =
    (spread[0] * spread[crest] - spread[trough] ** 2) / (spread[0] + spread[crest] - 2 * spread[trough]);
  const passes = spread.flatMap((width, k) =>
    k > 0 && width > middle !== spread[k - 1] > middle
      ? [time[k] - ((time[k] - time[k - 1]) * (width - middle)) / (width - spread[k - 1])]
      : [],
  );
  return passes[2] - passes[0];
}

export const dropOscillation: ValidationCase = {
  title: 'Oscillating drop',
  about: 'A stretched drop rings with ω² = 24γ/((3ρ₁ + 2ρ₂)R³).',
  trials: (full) =>
    (
      [
        ['Exponential', { scheme: 'exponential', ...viscous(1 / 30) }, 1420],
        ['Carnahan-Starling', { scheme: 'carnahan-starling', viscosity: 0.02, outerViscosity: 0.1 }, 1835],
        ['Piecewise linear', { scheme: 'piecewise-linear', viscosity: 0.02, outerViscosity: 0.1 }, 1710],
      ] as const
    )
      .slice(0, full ? 3 : 1)
      .map(([label, values, lamb]) => ({
        label,
        runs: [
          {
            scene: { ...mirrored([36, 36, 36], values), ...CLOSELY },
            until: 1.45 * lamb * STEP,
            begin([x, y, z]) {
              const radius = Math.hypot(x / 1.1, y * Math.sqrt(1.1), z * Math.sqrt(1.1)) / CELL;
              return { carried: { liquid: 0.5 - 0.5 * Math.tanh((2 * (radius - 20)) / 5) } };
            },
          },
        ],
        chart,
        checks: [
          { quantity: 'period in steps', ...withinPercent(8, lamb), source: 'Lamb 1932', measure: period },
        ],
      })),
};

const WEBER = 36;

/** The diameter in cells, the Reynolds number, and the widest spread over the diameter. */
const IMPACTS = [
  [50, 1000, 2.75],
  [50, 300, 2.39],
  [50, 80, 1.99],
  [70, 1000, 2.8],
];

export const dropImpact: ValidationCase = {
  title: 'Drop impact',
  about:
    'A drop 800 times as dense as its vapour strikes a wall at We 36 and spreads. It goes further than Asai’s correlation says.',
  trials: (full) =>
    IMPACTS.slice(0, full ? undefined : 1).map(([diameter, reynolds, widest]) => {
      const speed = Math.sqrt((WEBER * 10.7) / 800 / diameter);
      const viscosity = (speed * diameter) / reynolds;
      const drop = { ...dropAt([0, diameter / 2, 0], diameter / 2), velocity: [0, -speed / SPEED, 0] };
      const values = {
        scheme: 'piecewise-linear',
        viscosity,
        outerViscosity: 16 * viscosity,
        contactAngle: 60,
      } as const;
      const cells = [1.52, 1.2, 1.52].map((share) => Math.round(share * diameter));
      const measure = ([outcome]: readonly Outcome[]): number =>
        Math.max(...spreadOf(outcome).spread) / diameter;
      const asai = 1 + 0.48 * Math.sqrt(WEBER) * Math.exp(-1.48 * WEBER ** 0.22 * reynolds ** -0.21);
      return {
        label: `${diameter} cells, Re ${reynolds}`,
        runs: [
          {
            scene: { ...mirrored(cells, { ...values, patches: [drop] }, FLOOR), ...CLOSELY },
            until: (2.5 * diameter * STEP) / speed,
          },
        ],
        chart,
        checks: [
          { quantity: 'widest spread', ...withinPercent(7, widest), source: PROTOTYPE, measure },
          {
            quantity: 'the same against the correlation',
            ...withinPercent(25, asai),
            source: 'Asai et al. 1993',
            measure,
          },
        ],
      };
    }),
};
