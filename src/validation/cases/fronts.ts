import { reportOn } from '../../experiment/report.ts';
import type { Outcome } from '../../experiment/run.ts';
import { STREAM } from '../../models/sides.ts';
import { meanOf } from '../../models/statistics.ts';
import type { SceneInput } from '../../scene/schema.ts';
import { type ValidationCase, withinPercent } from '../case.ts';
import { rowChart } from '../waves.ts';

const YU = 'Yu, Luo and Girimaji 2002';
/** The paper's 500 cells are 10 L, and its step is 1/500 L/U. */
const CELLS = 50;

const channel = (length: number): SceneInput => ({
  domain: { size: [length, 4 / CELLS], resolution: CELLS },
  sides: { ...STREAM, bottom: { type: 'periodic' }, top: { type: 'periodic' } },
  // The least spot that ignites: nine cells at 1500 K, around cell 50.
  flame: {
    equivalenceRatio: 0.6,
    speed: 1,
    length: 1.67,
    patches: [{ ink: 'spark', at: [1.01, 0], to: [1.01, 1], radius: 0.09 }],
  },
  method: { latticeSpeed: 0.1 },
});

/** In cells: the peak of the reaction, between cells, nearest to where half the fuel is first gone. The burnt pocket has a second front downstream. */
function front({
  fields: {
    carried: { fuel, reactionRate: rate },
  },
}: Outcome): number {
  let k = fuel.findIndex((left) => left < fuel[0] / 2);
  if (k < 0) return NaN;
  while (rate[k + 1] > rate[k]) k++;
  return k + (rate[k + 1] - rate[k - 1]) / 2 / (2 * rate[k] - rate[k - 1] - rate[k + 1]);
}

export const flameSpeed: ValidationCase = {
  title: 'Flat propane flame',
  about: 'A flame drifts down a channel, a little slower than the gas that carries it.',
  trials: () => [
    {
      label: 'The paper’s channel',
      runs: [4, 8].map((until) => ({ scene: channel(10), until })),
      chart: rowChart('temperature', 'Temperature (K)'),
      checks: [
        {
          quantity: 'cell of the front at step 4000',
          expected: 406,
          tolerance: 8,
          source: YU,
          measure: ([, late]) => front(late),
        },
        {
          quantity: 'burning velocity from its drift, in m/s',
          expected: 0.11,
          tolerance: 0.01,
          source: YU,
          measure: ([early, late]) => 1 - (front(late) - front(early)) / CELLS / (late.time - early.time),
        },
      ],
    },
    {
      label: 'Four times as long',
      runs: [{ scene: channel(40), until: 32 }],
      chart: rowChart('temperature', 'Temperature (K)'),
      checks: [
        {
          quantity: 'burning velocity as the gauge reads it, in m/s',
          expected: 0.11,
          tolerance: 0.01,
          source: YU,
          measure: ([outcome]) => reportOn(outcome).models.flame.burningVelocity,
        },
        {
          quantity: 'temperature 30 cells behind the front, in K',
          ...withinPercent(1, 2038),
          source: 'The heat of the fuel',
          measure: ([outcome]) => outcome.fields.carried.temperature[Math.round(front(outcome)) + 30],
        },
      ],
    },
  ],
};

export const fisherFront: ValidationCase = {
  title: 'Fisher front',
  about: 'A population that grows at the rate r and diffuses at D invades at the speed 2√(rD).',
  trials: () =>
    [
      [3, 50],
      [1, 10],
    ].map(([growth, peclet]) => {
      const speed = 2 * Math.sqrt(growth / peclet);
      const length = Math.ceil((100 * speed) / growth);
      const scene = {
        domain: { size: [length, 0.25], resolution: 24 },
        fisher: { growth, peclet, patches: [{ ink: 'life', at: [0, 0], to: [0, 1], radius: 0.5 }] },
      };
      const reach = ({ fields }: Outcome): number => length * meanOf(fields, 'population');
      return {
        label: `r = ${growth}, Pe ${peclet}`,
        runs: [40, 80].map((age) => ({ scene, until: age / growth })),
        chart: rowChart('population', 'Population'),
        checks: [
          {
            quantity: 'speed',
            ...withinPercent(5, speed),
            source: 'Fisher 1937',
            measure: ([early, late]) => (reach(late) - reach(early)) / (late.time - early.time),
          },
        ],
      };
    }),
};
