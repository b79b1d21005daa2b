/** Runs a scene from start to end without a picture. */
import type { Health } from '../engine/health.ts';
import type { Helper } from '../engine/pool.ts';
import { Simulation, type SimulationOptions } from '../engine/simulation.ts';
import type { Body } from '../geometry/bodies.ts';
import type { Fields } from '../measure/fields.ts';
import { History } from '../measure/history.ts';
import { coarsened, type Plan } from '../scene/plan.ts';
import type { Units } from '../scene/units.ts';
import { Recorder } from './recorder.ts';

/** A run as it stands. */
export interface Outcome {
  readonly plan: Plan;
  readonly units: Units;
  readonly time: number;
  readonly steps: number;
  /** Spent stepping and sampling. */
  readonly seconds: number;
  /** The worst of the run's last quarter. */
  readonly health: Health;
  readonly bodies: readonly Body[];
  readonly history: History;
  readonly fields: Fields;
}

export interface RunOptions {
  readonly until: number;
  /** The first part of the time, spent on a grid half as fine, where it costs an eighth as much. */
  readonly coarseUntil?: number;
  readonly helpers?: readonly Helper[];
  /** Called a few times a second with the share of the work done, and a way to see the run. */
  readonly onProgress?: (done: number, look: () => Outcome) => void;
}

const PROGRESS_INTERVAL_MS = 200;
const COARSE_COST = 1 / 8;

export function run(plan: Plan, { until, coarseUntil = 0, helpers, onProgress }: RunOptions): Outcome {
  const cost = (time: number): number =>
    Math.min(time, coarseUntil) * COARSE_COST + Math.max(time - coarseUntil, 0);
  const history = new History();

  function stage(stagePlan: Plan, end: number, from?: SimulationOptions['from']): Outcome {
    const simulation = new Simulation(stagePlan, { helpers, from });
    const recorder = new Recorder(simulation);
    const started = performance.now();
    let [reported, { health }] = [started, simulation];
    const look = (): Outcome => {
      const { units, time, steps, bodies } = simulation;
      const seconds = (performance.now() - started) / 1000;
      return {
        plan: stagePlan,
        units,
        time,
        steps,
        seconds,
        health,
        bodies,
        history,
        fields: simulation.fields(),
      };
    };
    const stepsLeft = (): number => Math.round((end - simulation.time) / simulation.units.timeStep);
    try {
      for (let left = Math.max(stepsLeft(), 1); left > 0; left = stepsLeft()) {
        const sample = recorder.advance(left);
        if (sample) history.add(sample);
        if (simulation.time < 0.75 * end || simulation.health.mach > health.mach) ({ health } = simulation);
        if (performance.now() - reported < PROGRESS_INTERVAL_MS) continue;
        reported = performance.now();
        onProgress?.(cost(simulation.time) / cost(until), look);
      }
      if (recorder.pending) history.add(recorder.sample());
      simulation.check();
      return look();
    } finally {
      simulation.dispose();
    }
  }

  return stage(plan, until, coarseUntil > 0 ? stage(coarsened(plan), coarseUntil) : undefined);
}
