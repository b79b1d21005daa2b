/** Chooses the resolution that `"auto"` stands for on this device. */
import type { Helper } from '../engine/pool.ts';
import { Simulation } from '../engine/simulation.ts';
import { cellCount } from '../geometry/grid.ts';
import { planScene, resolutionForCells } from '../scene/plan.ts';
import { parseScene, type Scene } from '../scene/scene.ts';
import { latticeSpeedFor, playbackRate } from '../scene/units.ts';

const TRIAL_MS = 70;
/** The share of the best speed seen that a scene may need. The rest is for drawing, faster playback and the battery. */
const DUTY = 0.33;
/** The fewest that give a fair picture, and the most that the page draws with ease. */
const CELLS = { least: 24_000, most: 260_000 };

/** Cell updates a second, at the best moment of a short trial: the page is busy loading, which only ever slows it. */
export function measureSpeed(helpers: readonly Helper[]): number {
  const plan = planScene(parseScene({ domain: { size: [2, 1], resolution: 128 }, flow: { reynolds: 100 } }));
  const simulation = new Simulation(plan, { helpers });
  const [steps, end] = [32, performance.now() + TRIAL_MS];
  let quickest = Infinity;
  for (let before = performance.now(); before < end || quickest === Infinity; before = performance.now()) {
    simulation.advance(steps);
    quickest = Math.min(quickest, Math.max(performance.now() - before, 1));
  }
  simulation.dispose();
  return (1000 * steps * cellCount(plan.grid)) / quickest;
}

export function fittedResolution(scene: Scene, updatesPerSecond: number): number {
  for (let cells = CELLS.most; ; cells /= 1.1) {
    const resolution = resolutionForCells(scene, cells);
    const needed = (cells * playbackRate(scene) * resolution) / latticeSpeedFor(scene, resolution);
    if (needed <= DUTY * updatesPerSecond || cells <= CELLS.least) return resolution;
  }
}
