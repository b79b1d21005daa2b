import { type Body, pivotOf } from '../geometry/bodies.ts';
import type { Grid } from '../geometry/grid.ts';
import type { Units } from '../scene/units.ts';
import type { RecordTable } from './record-table.ts';

/** In units of ρU²L per unit depth, or ρU²L² in 3D. The torque is anticlockwise about the body's pivot. */
export interface Load {
  readonly force: readonly number[];
  readonly torque: number;
}

/** Averages the load on each body over the time between readings, through edits and changes of time step. */
export class ForceGauge {
  private readonly totals = new Map<string, number[]>();
  private duration = 0;
  private lastStep = 0;

  constructor(
    private readonly table: RecordTable,
    private readonly grid: Grid,
  ) {}

  /** Must be called before the records or the units change. */
  collect(step: number, { speed, timeStep }: Units): void {
    const { resolution, shape } = this.grid;
    const scale = timeStep / (speed ** 2 * resolution ** (shape.length - 1));
    for (const [id, { momentum, moment }] of this.table.takeImpulses(step - this.lastStep)) {
      const total = this.totals.get(id);
      this.totals.set(
        id,
        [moment, ...momentum].map((x, k) => scale * x + (total?.[k] ?? 0)),
      );
    }
    this.duration += (step - this.lastStep) * timeStep;
    this.lastStep = step;
  }

  take(bodies: readonly Body[]): Map<string, Load> {
    const loads = bodies.map((body): [string, Load] => {
      const total = this.totals.get(body.id) ?? [0, ...this.grid.shape.map(() => 0)];
      const [moment, ...force] = total.map((x) => x / (this.duration || 1));
      const [x, y] = pivotOf(body);
      return [body.id, { force, torque: moment - (x * force[1] - y * force[0]) }];
    });
    this.totals.clear();
    this.duration = 0;
    return new Map(loads);
  }
}
