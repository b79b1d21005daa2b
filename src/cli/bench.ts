import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { getHeapStatistics } from 'node:v8';
import type { Command } from 'commander';
import { withHelpers } from '../engine/node-helpers.ts';
import type { Helper } from '../engine/pool.ts';
import { Simulation, SURVEY_INTERVAL } from '../engine/simulation.ts';
import { Recorder } from '../experiment/recorder.ts';
import { cellCount } from '../geometry/grid.ts';
import { ENDLESS_ALONG_X } from '../models/sides.ts';
import { planScene } from '../scene/plan.ts';
import { DUCT } from '../scene/presets/ducts.ts';
import { REFINED_STREET } from '../scene/presets/grids.ts';
import { SLIP_TUNNEL } from '../scene/presets/space.ts';
import { parseScene } from '../scene/scene.ts';
import type { SceneInput } from '../scene/schema.ts';
import { updatesIn } from '../scene/zones.ts';
import { jsonOption, threadsOption } from './options.ts';
import { figure, printJson, printTable, withProgress } from './output.ts';

const SCENES: Record<string, SceneInput> = {
  'cylinder in a channel': {
    domain: { size: [16, 8], resolution: 32 },
    flow: { reynolds: 100 },
    sides: DUCT,
    obstacles: [{ shape: 'circle', center: [4, 3.9], radius: 0.5 }],
  },
  'sphere in a tunnel': {
    domain: { size: [8, 4, 4], resolution: 16 },
    flow: { reynolds: 100 },
    sides: SLIP_TUNNEL,
    obstacles: [{ shape: 'sphere', center: [2.5, 2, 2], radius: 0.5 }],
  },
};

/** The same scene with a hot body, which shows what a model costs. */
const heated = (scene: SceneInput): SceneInput => ({
  ...scene,
  heat: { rayleigh: 1000 },
  obstacles: scene.obstacles!.map((obstacle) => ({ ...obstacle, temperature: 1 })),
});

const PERIODIC = { type: 'periodic' };

/** BGK has the textbook's equilibrium, as other codes' figures do. */
const METHODS = [{ collision: 'bgk', equilibrium: 'standard' }, { collision: 'auto' }] as const;
/** The machine's other work only ever slows a round, so the best of several counts. */
const [ROUNDS, ROUND_MS] = [7, 300];

/** Million cell updates a second, with boundaries, health checks and force sampling. */
function rate(recorder: Recorder): number {
  const { simulation } = recorder;
  const [started, before] = [performance.now(), simulation.steps];
  while (performance.now() - started < ROUND_MS) recorder.advance(Infinity);
  return (
    (updatesIn(simulation.plan.zones) * (simulation.steps - before)) / (performance.now() - started) / 1000
  );
}

/** The best rate of each. They take turns, so that their ratios compare like moments. */
function bestRates(label: string, recorders: readonly Recorder[]): number[] {
  const best = recorders.map(() => 0);
  withProgress(label, (report) => {
    for (let round = 0; round < ROUNDS; report(++round / ROUNDS))
      recorders.forEach((recorder, k) => (best[k] = Math.max(best[k], rate(recorder))));
  });
  return best;
}

/** Growth of the JavaScript heap over the steps between two surveys, less what asking costs. */
function allocatedPerStep(simulation: Simulation): number {
  const growth = (steps: number): number => {
    simulation.advance(SURVEY_INTERVAL - (simulation.steps % SURVEY_INTERVAL));
    const before = getHeapStatistics().used_heap_size;
    simulation.advance(steps);
    return getHeapStatistics().used_heap_size - before;
  };
  const typical = (steps: number): number => [0, 1, 2].map(() => growth(steps)).sort((a, b) => a - b)[1];
  return Math.max(0, typical(SURVEY_INTERVAL - 1) - typical(0)) / (SURVEY_INTERVAL - 1);
}

interface Measurement {
  readonly scene: string;
  readonly lattice: string;
  readonly collision: string;
  readonly grid: readonly number[];
  readonly threads: number;
  readonly mlups: number;
  /** Over one thread. */
  readonly speedUp: number;
  /** The share of one thread's rate that is left with heat. */
  readonly withHeat: number;
  readonly bytesPerCell: number;
  readonly allocatedPerStep: number;
}

async function measure(scene: string, input: SceneInput, helpers: readonly Helper[]): Promise<Measurement[]> {
  const crews = helpers.length > 0 ? [[], helpers] : [[]];
  const [plan, hotPlan] = [input, heated(input)].map((each) => planScene(parseScene(each)));
  const recorders = crews.map((crew) => new Recorder(new Simulation(plan, { helpers: crew })));
  const hot = new Recorder(new Simulation(hotPlan));
  while (!recorders.every(({ simulation }) => simulation.crew.complete)) await sleep(20);
  const [heatedRate, ...best] = bestRates(`${scene}, ${plan.scene.method.collision}`, [hot, ...recorders]);
  return recorders.map(({ simulation }, k) => {
    const allocated = allocatedPerStep(simulation);
    simulation.dispose();
    return {
      scene,
      lattice: plan.lattice.name,
      collision: plan.scene.method.collision,
      grid: plan.grid.shape,
      threads: simulation.threads,
      mlups: best[k],
      speedUp: best[k] / best[0],
      withHeat: heatedRate / best[0],
      bytesPerCell: simulation.blocks[0].bytes / cellCount(plan.grid),
      allocatedPerStep: allocated,
    };
  });
}

/** Rates on one thread, in a box with a floor and a lid. */
interface Bases {
  readonly lattice: string;
  readonly grid: readonly number[];
  readonly orthogonal: number;
  readonly nonOrthogonal: number;
  /** Of a Carnahan-Starling drop, on the non-orthogonal basis. */
  readonly pseudopotential: number;
}

function compareBases({ domain }: SceneInput): Bases {
  const box = {
    domain,
    sides: { ...ENDLESS_ALONG_X, ...(domain.size.length === 3 && { back: PERIODIC, front: PERIODIC }) },
  };
  const middle = domain.size.map((length) => length / 2);
  const puffs = [{ at: middle, velocity: middle.map(() => 0.5), radius: 1 }];
  const plans = [
    ...['mrt', 'raw-mrt'].map((collision) => ({
      flow: { reynolds: 100 },
      start: { puffs },
      method: { collision, equilibrium: 'standard' },
    })),
    { liquid: { patches: [{ ink: 'liquid', at: middle, radius: 1.2 }] } },
  ].map((fields) => planScene(parseScene({ ...box, ...fields })));
  const [{ lattice, grid }] = plans;
  const recorders = plans.map((plan) => new Recorder(new Simulation(plan)));
  const [orthogonal, nonOrthogonal, pseudopotential] = bestRates(`bases, ${lattice.name}`, recorders);
  return { lattice: lattice.name, grid: grid.shape, orthogonal, nonOrthogonal, pseudopotential };
}

/** The vortex street on three levels, over the same on its finest grid alone. */
interface Refinement {
  readonly threads: number;
  readonly updates: number;
  readonly wallTime: number;
}

async function compareGrids(threads: number): Promise<Refinement> {
  const scenes = [undefined, REFINED_STREET.domain.refinement].map((refinement) => ({
    ...REFINED_STREET,
    domain: { ...REFINED_STREET.domain, refinement },
  }));
  return withHelpers(2 * threads - 1, async (helpers) => {
    const recorders = scenes.map(
      (scene, k) =>
        new Recorder(
          new Simulation(planScene(parseScene(scene)), { helpers: helpers.filter((_, n) => n % 2 === k) }),
        ),
    );
    while (!recorders.every(({ simulation }) => simulation.crew.complete)) await sleep(20);
    const [uniformRate, refinedRate] = bestRates('refinement', recorders);
    const [uniform, refined] = recorders.map(
      ({ simulation }) => updatesIn(simulation.plan.zones) / simulation.units.timeStep,
    );
    for (const { simulation } of recorders) simulation.dispose();
    return { threads, updates: refined / uniform, wallTime: refined / refinedRate / (uniform / uniformRate) };
  });
}

export function addBench(program: Command): void {
  program
    .command('bench')
    .description('measure speed and memory on whole scenes')
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(async ({ threads, json }: { threads: number; json?: boolean }) => {
      const results: Measurement[] = [];
      await withHelpers(threads, async (helpers) => {
        for (const [name, scene] of Object.entries(SCENES))
          for (const method of METHODS) results.push(...(await measure(name, { ...scene, method }, helpers)));
      });
      const bases = Object.values(SCENES).map(compareBases);
      const refinement: Refinement[] = [];
      for (const count of new Set([1, threads])) refinement.push(await compareGrids(count));
      const machine = { processor: cpus()[0]?.model ?? 'unknown', node: process.versions.node };
      if (json) return printJson({ ...machine, results, bases, refinement });
      console.log(`${machine.processor}, Node ${machine.node}. MLUPS is million cell updates a second.\n`);
      printTable([
        [
          'Scene',
          'Grid',
          'Method',
          'Threads',
          'MLUPS',
          'Speed-up',
          'With heat',
          'Bytes a cell',
          'Allocated a step',
        ],
        ...results.map((row) => [
          row.scene,
          row.grid.join(' × '),
          `${row.lattice} ${row.collision}`,
          ...[row.threads, row.mlups, row.speedUp, row.withHeat, row.bytesPerCell, row.allocatedPerStep].map(
            figure,
          ),
        ]),
      ]);
      console.log('\nMRT on one thread, in MLUPS, and the pseudopotential model’s rate over each.\n');
      printTable([
        [
          'Lattice',
          'Orthogonal',
          'Non-orthogonal',
          'Pseudopotential',
          'Over orthogonal',
          'Over non-orthogonal',
        ],
        ...bases.map(({ lattice, orthogonal, nonOrthogonal, pseudopotential: both }) => [
          lattice,
          ...[orthogonal, nonOrthogonal, both, both / orthogonal, both / nonOrthogonal].map(figure),
        ]),
      ]);
      console.log('\nA vortex street on three levels, over the same on a grid that is fine all over.\n');
      printTable([
        ['Threads', 'Cell updates', 'Wall time'],
        ...refinement.map((row) => Object.values(row).map(figure)),
      ]);
    });
}
