import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { withHelpers } from '../engine/node-helpers.ts';
import { type Report, reportOn } from '../experiment/report.ts';
import { type Outcome, run } from '../experiment/run.ts';
import { toCsv } from '../measure/csv.ts';
import { planScene } from '../scene/plan.ts';
import { InputError } from '../scene/scene.ts';
import { duration, jsonOption, numberIn, sceneFrom, setOption, threadsOption } from './options.ts';
import { figure, plain, printJson, printTable, withProgress } from './output.ts';

interface Options {
  readonly set?: string[];
  readonly until: number;
  readonly averageFrom?: number;
  readonly threads: number;
  readonly out?: string;
  readonly json?: boolean;
}

function print(title: string, report: Report): void {
  const { grid, time, steps, mlups, averageFrom, obstacles, probes, lines } = report;
  console.log(
    `${plain(title)}: ${grid.join(' × ')} cells, ${steps} steps to time ${figure(time)}, ${figure(mlups)} million updates a second`,
  );
  console.log(`Statistics from time ${figure(averageFrom)}. The numbers are ${report.trust}.`);
  const section = <Row>(header: string[], rows: Record<string, Row>, cells: (row: Row) => string[]): void => {
    if (Object.keys(rows).length === 0) return;
    console.log();
    printTable([header, ...Object.entries(rows).map(([id, row]) => [id, ...cells(row)])]);
  };
  section(['Body', 'Cd', 'min', 'max', 'Cl', 'min', 'max', 'St'], obstacles, ({ drag, lift, strouhal }) =>
    [drag.mean, drag.min, drag.max, lift.mean, lift.min, lift.max, strouhal].map(figure),
  );
  section(['Probe', 'Velocity', 'Pressure'], probes, ({ velocity, pressure }) => [
    velocity?.map(figure).join(', ') ?? '-',
    figure(pressure),
  ]);
  section(['Line', 'Flow rate'], lines, ({ flowRate }) => [figure(flowRate)]);
  if (report.warnings.length > 0)
    console.log(report.warnings.map((warning) => `\nWarning: ${plain(warning)}`).join(''));
}

function write(folder: string, { plan, history }: Outcome, report: Report): void {
  const forces = [...history.bodies].flatMap(([id, { time, drag, lift, torque, side, roll, yaw }]) =>
    time.map((t, k) => [id, t, drag[k], lift[k], torque[k], side[k], roll[k], yaw[k]]),
  );
  const probes = [...history.probes].flatMap(([id, { time, pressure, u, v, w }]) =>
    time.map((t, k) => [id, t, pressure[k], u[k], v[k], w[k]]),
  );
  const files = {
    'scene.json': JSON.stringify(plan.scene, null, 2),
    'results.json': JSON.stringify(report, null, 2),
    'forces.csv': toCsv([
      [
        'body',
        'time (L/U)',
        'drag coefficient',
        'lift coefficient',
        ...['torque', 'side force', 'roll torque', 'yaw torque'].map((name) => `${name} coefficient`),
      ],
      ...forces,
    ]),
    'probes.csv': toCsv([
      ['probe', 'time (L/U)', 'pressure (rho U^2)', 'u (U)', 'v (U)', 'w (U)'],
      ...probes,
    ]),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`--out ${folder} cannot be made a folder: ${(error as Error).message}`);
  }
}

export function addRun(program: Command): void {
  program
    .command('run')
    .description('run a scene without a picture, and print its forces and probes')
    .argument('<scene>', 'a scene file or the name of a preset')
    .addOption(setOption())
    .option('--until <time>', 'when to stop, in L/U', duration, 100)
    .option('--average-from <time>', 'when statistics start (default: the last quarter)', numberIn(0, 1e6))
    .addOption(threadsOption())
    .option('--out <folder>', 'also write the scene, the results and the histories here')
    .addOption(jsonOption())
    .action(async (name: string, { set, until, averageFrom, threads, out, json }: Options) => {
      if (averageFrom !== undefined && averageFrom >= until)
        throw new InputError(`--average-from must be before --until, which is ${until}.`);
      const plan = planScene(await sceneFrom(name, set));
      if (out) makeFolder(out);
      const outcome = await withHelpers(threads, (helpers) =>
        withProgress(plan.scene.title, (onProgress) => run(plan, { until, helpers, onProgress })),
      );
      const report = reportOn(outcome, averageFrom);
      if (json) printJson(report);
      else print(plan.scene.title, report);
      if (out) write(out, outcome, report);
    });
}
