/** The two schemes for rectangular cells. */
import type { Outcome } from '../../experiment/run.ts';
import { distanceBetween, inner, type Point } from '../../geometry/space.ts';
import { readingAt, sampled } from '../../measure/fields.ts';
import { pointsAlong } from '../../measure/lines.ts';
import { SCHAFER_TUREK } from '../../measure/references/coefficients.ts';
import { blasius } from '../../measure/references/exact.ts';
import { GHIA } from '../../measure/references/ghia.ts';
import { ENDLESS } from '../../models/sides.ts';
import type { RectangularChoices as Choices } from '../../physics/rectangular.ts';
import { CLASSIC_PRESETS } from '../../scene/presets/classics.ts';
import { BLASIUS } from '../../scene/presets/grids.ts';
import type { SceneInput } from '../../scene/schema.ts';
import { type Check, EXACT, type RunSpec, type Trial, type ValidationCase, withinPercent } from '../case.ts';
import { forceChart, orderOf, profileChart, relativeError } from '../measures.ts';
import {
  channelSlip,
  decaying,
  extremum,
  imbalance,
  inDoublePrecision,
  stressError,
  vortices,
} from '../rectangles.ts';
import { eddyCentre } from './cavity.ts';
import { steadyDrag, steadyRun } from './schafer-turek.ts';

const PENG = 'Peng, Guo and Wang 2016';
const chart = profileChart([0.5, 0], [0.5, 1]);
const named = (aspect: number): string => `aspect ${Number(aspect.toFixed(2))}`;

const below = (quantity: string, tolerance: number, source: string, measure: Check['measure']): Check => ({
  quantity,
  expected: 0,
  tolerance,
  source,
  measure,
});

/** A unit box, from numbers in cells and steps. */
const box = (aspect: number, cells: number, speed: number, nu: number, rectangular: Choices): SceneInput => ({
  domain: { size: [1, 1], resolution: cells, aspect },
  flow: { reynolds: (speed * cells) / nu },
  sides: ENDLESS,
  method: { latticeSpeed: speed, rectangular },
});

/** At Re 10, until the velocity has halved. */
const halfLife = (aspect: number, cells: number, nu: number, choices: Choices): RunSpec => ({
  scene: box(aspect, cells, (10 * nu) / cells, nu, choices),
  until: (10 * Math.LN2) / 8 / Math.PI ** 2,
  begin: vortices,
  keepsPopulations: true,
});

/** Of the velocity along x, as in the paper. */
const velocityError = (outcome: Outcome): number =>
  relativeError(outcome, (...where) => decaying(...where).slice(0, 1));

const convergence = (scheme: Choices['scheme'], aspect: number): Trial => ({
  label: `Taylor-Green, ${named(aspect)}, 16 to 64 cells`,
  runs: [16, 32, 64].map((cells) => halfLife(aspect, cells, 0.1 * aspect ** 2, { scheme })),
  chart,
  checks: [
    {
      quantity: 'order of the stress',
      expected: 2.025,
      tolerance: 0.175,
      source: EXACT,
      measure: (runs) => orderOf(runs, stressError),
    },
    below('error in the stress', 1e-3, EXACT, (runs) => stressError(runs[2])),
    below('error in u', 1e-3, EXACT, (runs) => velocityError(runs[2])),
  ],
});

const MODES = [
  [1, 0],
  [0, 1],
  [1, 1],
  [2, 1],
  [1, 2],
];

function shearWaves(scheme: Choices['scheme'], aspect: number): Trial {
  const scene = box(aspect, 64, 1e-4, 0.1 * aspect ** 2, { scheme });
  const wave = (mode: Point) => (point: Point) => ({
    velocity: [-mode[1], mode[0]].map(
      (x) => (x * Math.cos(2 * Math.PI * inner(mode, point))) / Math.hypot(...mode),
    ),
  });
  const rateOf = (mode: Point): number => (4 * Math.PI ** 2 * inner(mode, mode)) / scene.flow!.reynolds!;
  function excess({ fields, time }: Outcome, k: number): number {
    const start = sampled(fields.grid, wave(MODES[k])).velocity;
    const overlap = (velocity: readonly Float32Array[]): number =>
      inner([...velocity[0]], [...start[0]]) + inner([...velocity[1]], [...start[1]]);
    return Math.abs(Math.log(overlap(start) / overlap(fields.velocity)) / time / rateOf(MODES[k]) - 1);
  }
  return {
    label: `Shear waves in five directions, ${named(aspect)}`,
    runs: MODES.map((mode) => ({ scene, until: 0.5 / rateOf(mode), begin: wave(mode) })),
    chart,
    checks: [below('largest error in the viscosity', 0.003, EXACT, (runs) => Math.max(...runs.map(excess)))],
  };
}

/** The shift of the parabola follows from the scheme: (8(ν/γ)Λ(1 - γ/a²) - 1)/rows², where Λ is the third moments' time less ½. */
const channel = (choices: Choices, time: number, rows: number[]): Trial => ({
  label: `Channel in double precision${choices.third ? ', with the rate that puts its walls in place' : ''}`,
  runs: [halfLife(0.5, 16, 0.025, choices)],
  chart,
  checks: rows.map((count) => {
    const expected = (0.8 * time - 1) / count ** 2;
    return {
      quantity: `slip at ${count} rows`,
      expected,
      tolerance: Math.max(Math.abs(expected) / 100, 1e-8),
      source: EXACT,
      measure: () => channelSlip(0.5, 0.025, count, choices),
    };
  }),
});

/** The least u and the most and least v on the centre lines, the vortex's centre and how near it must be, and the time to settle. */
const CAVITIES = {
  100: {
    extrema: [-0.214, 0.1796, -0.2538],
    source: 'Botella and Peyret 1998',
    centre: [0.6172, 0.7344],
    near: 0.006,
    until: 25,
  },
  400: {
    extrema: [-0.3288, 0.3038, -0.4537],
    source: 'An independent code',
    centre: [0.5547, 0.6055],
    near: 0.006,
    until: 60,
  },
  1000: {
    extrema: [-0.3886, 0.3769, -0.5271],
    source: 'Botella and Peyret 1998',
    centre: [0.5313, 0.5625],
    near: 0.008,
    until: 108,
  },
  3200: { extrema: [-0.44], source: 'An independent code', centre: [0.5165, 0.5469], near: 0.01, until: 400 },
};
const EXTREMA = [
  ['least u', 0, -1],
  ['most v', 1, 1],
  ['least v', 1, -1],
] as const;

function cavity(
  choices: Choices,
  reynolds: keyof typeof CAVITIES,
  aspect: number,
  cells: number,
  speed: number,
  percent: number,
): Trial {
  const { extrema, source, centre, near, until } = CAVITIES[reynolds];
  const { sides, reference } = CLASSIC_PRESETS['lid-driven-cavity'];
  return {
    label: `Cavity at Re ${reynolds}, ${cells} × ${Math.round(cells / aspect)} cells`,
    runs: [
      {
        scene: { ...box(aspect, cells, speed, (speed * cells) / reynolds, choices), sides, reference },
        until,
      },
    ],
    chart,
    checks: [
      ...extrema.map((known, k): Check => {
        const [quantity, axis, sign] = EXTREMA[k];
        return {
          quantity,
          ...withinPercent(percent, known),
          source,
          measure: ([{ fields }]) => extremum(fields, axis, sign),
        };
      }),
      ...(aspect > 0.1
        ? [
            below('offset of the vortex', near, GHIA, ([{ fields }]) =>
              distanceBetween(eddyCentre(fields, centre), centre),
            ),
          ]
        : []),
    ],
  };
}

function cylinder(scheme: Choices['scheme']): Trial {
  const { scene, ...times } = steadyRun(20);
  return {
    label: 'Cylinder in a channel at Re 20, aspect 0.5',
    runs: [
      {
        ...times,
        scene: { ...scene, domain: { ...scene.domain, aspect: 0.5 }, method: { rectangular: { scheme } } },
      },
    ],
    chart: forceChart('drag', 'Published', SCHAFER_TUREK.steady.drag),
    checks: [steadyDrag(2)],
  };
}

function boundaryLayer(scheme: Choices['scheme']): Trial {
  const [line] = BLASIUS.lines;
  const miss = ({ fields, plan, time }: Outcome, point: Point): number =>
    Math.abs(
      readingAt(fields, point)!.velocity[0] / readingAt(fields, line.to)!.velocity[0] -
        blasius(plan.scene, point, time)[0],
    );
  return {
    label: 'Boundary layer at Re 2000, aspect 0.2',
    runs: [{ scene: { ...BLASIUS, method: { rectangular: { scheme } } }, until: 8 }],
    chart: profileChart(line.from, line.to),
    // The theory leaves out terms of the order of 1/√Re, and knows nothing of the tunnel, which speeds the outer flow up by 3%.
    checks: [
      below('largest error in u over its value outside the layer', 0.03, 'Blasius 1908', ([run]) =>
        Math.max(
          ...pointsAlong(line, 40)
            .slice(1)
            .map((point) => miss(run, point)),
        ),
      ),
    ],
  };
}

const ofBoth = (scheme: Choices['scheme'], full: boolean): Trial[] => [
  ...[0.8, 0.5, 0.25].map((aspect) => convergence(scheme, aspect)),
  ...(full ? [0.5, 0.25] : [0.5]).map((aspect) => shearWaves(scheme, aspect)),
  cavity({ scheme }, 100, 0.5, 64, 0.05, 0.7),
  ...(full ? [cavity({ scheme }, 100, 0.1, 32, 0.01, 4), cavity({ scheme }, 1000, 0.5, 100, 0.05, 1)] : []),
  cylinder(scheme),
  boundaryLayer(scheme),
];

function isotropy(scheme: 'mrt' | 'bouzidi'): Trial {
  const check = below('imbalance between x and y', 2e-3, 'Symmetry', ([outcome]) => imbalance(outcome));
  return {
    label: `Taylor-Green, ${scheme === 'mrt' ? 'rotated moments' : 'Bouzidi’s moments, which must fail'}`,
    runs: [halfLife(0.5, 100, 0.1, { scheme, gamma: 1 / 6, squaredSoundSpeed: 0.16, fourth: 1.4 })],
    chart,
    checks: [scheme === 'mrt' ? check : { ...check, expected: 0.01, tolerance: 0, orMore: true }],
  };
}

export const rectangularMrt: ValidationCase = {
  title: 'Rectangular cells, by MRT',
  about:
    'The scheme of Zong, Guo and Wang 2014 has one viscosity in every direction, which that of Bouzidi et al. 2001 has not.',
  trials(full) {
    const mrt = { scheme: 'mrt' } as const;
    const longer = [
      cavity(mrt, 100, 0.3, 60, 0.03, 0.7),
      cavity(mrt, 400, 0.8, 100, 0.1, 1),
      cavity(mrt, 1000, 0.8, 100, 0.1, 1),
      cavity({ ...mrt, gamma: 0.36, squaredSoundSpeed: 0.25, fourth: 1.4 }, 3200, 0.8, 100, 0.1, 2),
    ];
    return [
      isotropy('mrt'),
      isotropy('bouzidi'),
      channel(mrt, 1 / 6, [16, 32, 64]),
      channel({ ...mrt, third: 4 / 7 }, 1.25, [32]),
      ...ofBoth('mrt', full),
      cavity(mrt, 100, 0.8, 64, 0.1, 0.7),
      ...(full ? longer : []),
    ];
  },
};

/** The paper's table 1: aspect, U, ν, γ, cs² and λ. */
const SETS = [
  [0.8, 0.1, 0.2, 1 / 3, 1 / 3, 0],
  [0.5, 0.05, 0.1, 0.18, 0.15, 0],
  [1 / 3, 0.02, 0.04, 0.035, 0.04, -0.0225],
  [0.5, 0.05, 0.01, 0.18, 0.2, 0.1],
  [0.5, 0.08, 0.008, 0.18, 0.215, 0.1],
].map(([aspect, speed, nu, gamma, squaredSoundSpeed, lambda], k) => ({
  label: `The paper’s set ${k + 1}`,
  aspect,
  speed,
  nu,
  choices: {
    scheme: 'bgk',
    closure: 'paper',
    gamma,
    squaredSoundSpeed,
    bulkRatio: 1,
    tau: 0.5 + (lambda + nu) / gamma,
  } as const,
}));

/** Its tables 2 and 3: the set, the cells, and the errors in the stress and the velocity. */
const ERRORS = [
  [1, 50, 3.266e-3, 1.994e-3],
  [1, 100, 8.359e-4, 3.212e-4],
  [2, 50, 1.273e-3, 9.719e-3],
  [2, 100, 2.925e-4, 4.633e-3],
];

/** The fifth set amplifies noise so much that 10⁻¹² of it ends the run within 200 steps, so single precision cannot hold it. */
function fragileSet(): Trial {
  const { label, aspect, speed, nu, choices } = SETS[4];
  let result: ReturnType<typeof inDoublePrecision> | undefined;
  const after = (run: Outcome): NonNullable<typeof result> =>
    (result ??= inDoublePrecision(run, Math.round(400 / nu)));
  return {
    label: `${label} in full, in double precision`,
    runs: [{ scene: box(aspect, 200, speed, nu, choices), until: speed / 200, begin: vortices }],
    chart,
    checks: [
      below('error in u', 5e-3, EXACT, ([run]) => after(run).error),
      below('imbalance between x and y', 1e-3, 'Symmetry', ([run]) => after(run).imbalance),
    ],
  };
}

export const rectangularBgk: ValidationCase = {
  title: 'Rectangular cells, by BGK',
  about:
    'The scheme of Peng, Guo and Wang 2016, with the paper’s own parameters and with those that Whorl chooses.',
  trials: (full) => [
    ...ERRORS.map(([set, cells, stress, velocity]): Trial => {
      const { label, aspect, nu, choices } = SETS[set];
      return {
        label: `${label}, ${cells} cells`,
        runs: [halfLife(aspect, cells, nu, choices)],
        chart,
        checks: [
          {
            quantity: 'error in the stress',
            ...withinPercent(2, stress),
            source: PENG,
            measure: ([run]) => stressError(run),
          },
          below('error in u', velocity, PENG, ([run]) => velocityError(run)),
        ],
      };
    }),
    ...(full ? SETS.slice(0, 4) : []).map(({ label, aspect, speed, nu, choices }): Trial => ({
      label: `${label} in full`,
      runs: [{ scene: box(aspect, 200, speed, nu, choices), until: (2 * speed) / nu, begin: vortices }],
      chart,
      checks: [
        below('error in u', 5e-3, EXACT, ([run]) => velocityError(run)),
        below('imbalance between x and y', 1e-3, 'Symmetry', ([run]) => imbalance(run)),
      ],
    })),
    ...(full ? [fragileSet()] : []),
    channel({ scheme: 'bgk' }, 0.5, [32]),
    ...ofBoth('bgk', full),
    ...[
      convergence('auto', 0.25),
      cylinder('auto'),
      ...(full ? [cavity({}, 1000, 0.5, 100, 0.05, 1)] : []),
    ].map((trial) => ({ ...trial, label: `${trial.label}, automatic` })),
    ...(full ? [cavity({ scheme: 'bgk', bulkRatio: 16 }, 3200, 0.8, 100, 0.1, 2)] : []),
  ],
};
