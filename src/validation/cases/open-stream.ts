import { readingAt } from '../../measure/fields.ts';
import { risingZero } from '../../measure/lines.ts';
import { CYLINDER, NACA_0012 } from '../../measure/references/coefficients.ts';
import { nudge, OPEN_STREAM } from '../../scene/presets/tunnel.ts';
import type { SceneInput } from '../../scene/schema.ts';
import { type Trial, type ValidationCase, withinPercent } from '../case.ts';
import { forceChart, forcesOn } from '../measures.ts';

function cylinderTrials(
  size: number[],
  center: number[],
  resolution: number,
  steadyAt: readonly (20 | 40)[],
): Trial[] {
  const [x, y] = center;
  const sceneAt = (reynolds: number): SceneInput => ({
    domain: { size, resolution },
    flow: { reynolds },
    sides: OPEN_STREAM,
    obstacles: [{ shape: 'circle', center, radius: 0.5 }],
  });
  const where = `${size.join(' × ')} diameters of ${resolution} cells`;
  const steady = steadyAt.map((reynolds): Trial => {
    const { drag, wakeLength, source } = CYLINDER[reynolds];
    return {
      label: `Re ${reynolds}, ${where}`,
      runs: [{ scene: sceneAt(reynolds), coarseUntil: 70, until: 100 }],
      chart: forceChart('drag', source, drag),
      checks: [
        { quantity: 'Cd', ...withinPercent(5, drag), source, measure: ([run]) => forcesOn(run, 5).drag.mean },
        {
          quantity: 'wake length',
          ...withinPercent(5, wakeLength),
          source,
          measure([{ fields }]) {
            const behind = Array.from({ length: 80 }, (_, k) => 0.05 * (k + 4));
            return risingZero(
              behind,
              behind.map((d) => readingAt(fields, [x + 0.5 + d, y])!.velocity[0]),
            );
          },
        },
      ],
    };
  });
  const { drag, strouhal, liftAmplitude, source } = CYLINDER[100];
  const shedding: Trial = {
    label: `Re 100, ${where}`,
    runs: [{ scene: { ...sceneAt(100), start: nudge(x, y) }, coarseUntil: 80, until: 130 }],
    chart: forceChart('lift', `Peak, ${source}`, liftAmplitude),
    checks: [
      { quantity: 'Cd', ...withinPercent(3, drag), source, measure: ([run]) => forcesOn(run, 18).drag.mean },
      {
        quantity: 'St',
        ...withinPercent(3, strouhal),
        source,
        measure: ([run]) => forcesOn(run, 18).strouhal ?? NaN,
      },
    ],
  };
  return [...steady, shedding];
}

export const cylinder: ValidationCase = {
  title: 'Cylinder in open air',
  about: 'Drag and the length of the standing eddies at Re 20 and 40; drag and shedding frequency at Re 100.',
  trials: (full) =>
    full ? cylinderTrials([50, 40], [20, 20], 20, [20, 40]) : cylinderTrials([36, 24], [16, 12], 12, [40]),
};

export const naca0012: ValidationCase = {
  title: 'NACA 0012 airfoil',
  about: 'Drag of a thin wing section at Re 500 and 1000.',
  trials: (full) =>
    (full ? NACA_0012 : NACA_0012.slice(0, 1)).map(({ reynolds, angle, drag, source }) => {
      const resolution = full ? 100 : 48;
      const scene: SceneInput = {
        domain: { size: [8, 6], resolution },
        flow: { reynolds },
        sides: OPEN_STREAM,
        obstacles: [{ shape: 'airfoil', naca: '0012', center: [3.5, 3], angle }],
      };
      return {
        label: `Re ${reynolds} at ${angle}°, ${resolution} cells per chord`,
        runs: [{ scene, coarseUntil: 10, until: 15 }],
        chart: forceChart('drag', source, drag),
        checks: [
          {
            quantity: 'Cd',
            ...withinPercent(8, drag),
            source,
            measure: ([run]) => forcesOn(run, 1).drag.mean,
          },
        ],
      };
    }),
};
