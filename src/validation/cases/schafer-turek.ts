import { plus, turned } from '../../geometry/space.ts';
import { readingAt } from '../../measure/fields.ts';
import { SCHAFER_TUREK } from '../../measure/references/coefficients.ts';
import { DUCT_PRESETS } from '../../scene/presets/ducts.ts';
import type { SceneInput } from '../../scene/schema.ts';
import { type Check, type RunSpec, type Trial, type ValidationCase, withinPercent } from '../case.ts';
import { forceChart, forcesOn } from '../measures.ts';

const { steady, shedding } = SCHAFER_TUREK;
const { source } = steady;
const channel = DUCT_PRESETS['channel-cylinder'];

export function steadyRun(
  resolution: number,
  obstacles: SceneInput['obstacles'] = channel.obstacles,
): RunSpec {
  const scene = {
    ...channel,
    domain: { ...channel.domain, resolution },
    flow: { reynolds: 20 },
    obstacles,
    start: {},
  };
  return { scene, coarseUntil: 30, until: 50 };
}

export const steadyDrag = (percent: number, run = 0): Check => ({
  quantity: 'Cd',
  ...withinPercent(percent, steady.drag),
  source,
  measure: (outcomes) => forcesOn(outcomes[run], 5).drag.mean,
});

export const schaferTurekSteady: ValidationCase = {
  title: 'Cylinder in a channel, steady',
  about: 'Benchmark 2D-1 at Re 20: drag, and the pressure drop from the front of the cylinder to its rear.',
  trials: (full) =>
    (full ? [20, 40] : [20]).map((resolution) => ({
      label: `${resolution} cells per diameter`,
      runs: [steadyRun(resolution)],
      chart: forceChart('drag', 'Published', steady.drag),
      checks: [
        steadyDrag(0.5),
        {
          quantity: 'pressure drop',
          ...withinPercent(1.5, steady.pressureDrop),
          source,
          measure: ([{ fields }]) =>
            readingAt(fields, [1.5, 2])!.pressure - readingAt(fields, [2.5, 2])!.pressure,
        },
      ],
    })),
};

const sheddingTrial = (
  resolution: number,
  percent: { drag: number; lift: number; strouhal: number },
): Trial => ({
  label: `${resolution} cells per diameter`,
  runs: [{ scene: { ...channel, domain: { ...channel.domain, resolution } }, coarseUntil: 40, until: 85 }],
  chart: forceChart('lift', 'Published peak', shedding.peakLift),
  checks: [
    {
      quantity: 'peak Cd',
      ...withinPercent(percent.drag, shedding.peakDrag),
      source,
      measure: ([run]) => forcesOn(run, 11).drag.max,
    },
    {
      quantity: 'peak Cl',
      ...withinPercent(percent.lift, shedding.peakLift),
      source,
      measure: ([run]) => forcesOn(run, 11).lift.max,
    },
    {
      quantity: 'St',
      ...withinPercent(percent.strouhal, shedding.strouhal),
      source,
      measure: ([run]) => forcesOn(run, 11).strouhal ?? NaN,
    },
  ],
});

export const schaferTurekShedding: ValidationCase = {
  title: 'Cylinder in a channel, shedding',
  about: 'Benchmark 2D-2 at Re 100: the peaks of drag and lift, and the shedding frequency.',
  trials: (full) => [
    ...(full ? [sheddingTrial(20, { drag: 3, lift: 10, strouhal: 3 })] : []),
    sheddingTrial(40, { drag: 1, lift: 3, strouhal: 1 }),
  ],
};

/** A brush of radius 0.15 goes round the rim in three overlapping arcs, and then scribbles the middle in. */
function brushStrokes(): SceneInput['obstacles'] {
  const arc = (first: number): number[][] =>
    Array.from({ length: 15 }, (_, k) => plus([2, 2], turned([0.35, 0], first + 10 * k)));
  const scribble = [
    [1.8, 1.85],
    [2.2, 1.85],
    [1.75, 2],
    [2.25, 2],
    [1.8, 2.15],
    [2.2, 2.15],
  ];
  return [arc(0), arc(120), arc(240), scribble].map((points, k) => ({
    ...(k === 0 ? { id: 'painted' } : { partOf: 'painted' }),
    shape: 'stroke',
    points,
    radius: 0.15,
  }));
}

export const paintedCylinder: ValidationCase = {
  title: 'A painted cylinder',
  about: 'The steady benchmark again, with the cylinder made of four overlapping brush strokes.',
  trials(full) {
    const resolution = full ? 40 : 20;
    const ratio: Check = {
      quantity: 'Cd over that of the true circle',
      ...withinPercent(1, 1),
      source: 'The same shape',
      measure: ([circle, painted]) => forcesOn(painted, 5).drag.mean / forcesOn(circle, 5).drag.mean,
    };
    return [
      {
        label: `${resolution} cells per diameter`,
        runs: [steadyRun(resolution), steadyRun(resolution, brushStrokes())],
        chart: forceChart('drag', 'Published', steady.drag),
        checks: [steadyDrag(1, 1), ratio],
      },
    ];
  },
};
