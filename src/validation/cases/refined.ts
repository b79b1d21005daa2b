/** Refined grids, against exact solutions and against grids that are fine all over. */
import type { Outcome } from '../../experiment/run.ts';
import { readingAt } from '../../measure/fields.ts';
import type { ExactFlow } from '../../measure/references/exact.ts';
import { REFINED_STREET } from '../../scene/presets/grids.ts';
import type { SceneInput } from '../../scene/schema.ts';
import { updatesIn } from '../../scene/zones.ts';
import { type Check, EXACT, type Trial, type ValidationCase } from '../case.ts';
import { forceChart, forcesOn, profileChart, relativeError } from '../measures.ts';

const REYNOLDS = 10;
const parabola: ExactFlow = (_, [, y]) => [6 * y * (1 - y), 0];
const workOf = ({ plan, units }: Outcome): number => updatesIn(plan.zones) / units.timeStep;
const chart = profileChart([3, 0], [3, 1]);

const duct = (
  length: number,
  resolution: number,
  refinement?: SceneInput['domain']['refinement'],
): SceneInput => ({
  domain: { size: [length, 1], resolution, refinement },
  flow: { reynolds: REYNOLDS },
  sides: { left: { type: 'inlet', profile: 'parabolic' }, right: { type: 'outlet', pressure: 0 } },
  reference: 'poiseuille',
});

/** The most by which the fall in pressure over a sixteenth of the width differs from the exact one, as a share of the whole fall. */
function pressureStep({ fields }: Outcome): number {
  const misses = [0.1, 0.5].flatMap((y) =>
    Array.from({ length: 64 }, (_, k) => {
      const [before, after] = [k, k + 1].map((n) => readingAt(fields, [1 + n / 16, y])!.pressure);
      return Math.abs(before - after - 12 / REYNOLDS / 16);
    }),
  );
  return Math.max(...misses) / ((6 * 12) / REYNOLDS);
}

const channel = (label: string, from: number[], to: number[], level: number): Trial => ({
  label,
  runs: [{ scene: duct(6, 64, { boxes: [{ from, to, level }] }), until: 12 }],
  chart,
  checks: [
    {
      quantity: 'L2 error',
      expected: 0,
      tolerance: 0.005,
      source: EXACT,
      measure: ([run]) => relativeError(run, parabola),
    },
    {
      quantity: 'largest step in pressure, over the whole drop',
      expected: 0,
      tolerance: 5e-4,
      source: EXACT,
      measure: ([run]) => pressureStep(run),
    },
  ],
});

const atRest = { ...duct(2, 64), start: { flow: 'rest' as const } };

export const refinedChannel: ValidationCase = {
  title: 'A refined channel',
  about:
    'Poiseuille flow passes from one grid to another unchanged, and comes out the same if it is started on a coarse one.',
  trials: () => [
    channel('The last third twice as fine', [4, 0], [6, 1], 1),
    channel('Three levels around a box on the floor', [2.5, 0], [3.5, 0.2], 2),
    {
      label: 'A coarse start',
      runs: [
        { scene: atRest, until: 8 },
        { scene: atRest, coarseUntil: 5, until: 8 },
      ],
      chart: profileChart([1, 0], [1, 1]),
      checks: [
        {
          quantity: 'difference from a fine start',
          expected: 0,
          tolerance: 0.001,
          source: 'The same grid',
          measure: ([{ fields }, run]) =>
            relativeError(run, (_, point) => readingAt(fields, point)!.velocity),
        },
      ],
    },
  ],
};

const UNIFORM = 'A grid that is fine all over';
const SPAN = 25;

const ratio = (quantity: string, of: (run: Outcome) => number): Check => ({
  quantity: `${quantity} over that on the fine grid`,
  expected: 1,
  tolerance: 0.01,
  source: UNIFORM,
  measure: ([uniform, refined]) => of(refined) / of(uniform),
});

export const refinedCylinder: ValidationCase = {
  title: 'A refined vortex street',
  about: 'Three levels around a cylinder at Re 100 give what a grid gives that is fine all over.',
  trials: (full) =>
    (full ? [24, 32] : [24]).map((resolution) => ({
      label: `${resolution} cells per diameter`,
      runs: [undefined, REFINED_STREET.domain.refinement].map((refinement) => ({
        scene: { ...REFINED_STREET, domain: { ...REFINED_STREET.domain, resolution, refinement } },
        coarseUntil: 50,
        until: 90,
      })),
      chart: forceChart('drag', 'In open air', 1.34),
      checks: [
        ratio('Cd', (run) => forcesOn(run, SPAN).drag.mean),
        ratio('St', (run) => forcesOn(run, SPAN).strouhal ?? NaN),
        { ...ratio('cell updates', workOf), expected: 0, tolerance: 0.25 },
      ],
    })),
};
