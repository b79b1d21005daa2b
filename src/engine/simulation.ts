/** A running flow. It works in a browser worker and in Node alike, and speaks scene units to the outside. */
import type { Displacement } from '../geometry/attitude.ts';
import type { Body } from '../geometry/bodies.ts';
import {
  cellCount,
  forEachCell,
  positionOf,
  type Region,
  regionAround,
  wholeGrid,
} from '../geometry/grid.ts';
import { boxAround, times } from '../geometry/space.ts';
import type { Fields } from '../measure/fields.ts';
import type { RunState } from '../measure/state.ts';
import { modelsIn } from '../models/active.ts';
import { SOUND_SPEED } from '../physics/lattice.ts';
import { Coupling } from '../scene/coupling.ts';
import { type Plan, populationsPerCell } from '../scene/plan.ts';
import { type Puff, PUFF_REACH, puffVelocity } from '../scene/start.ts';
import { latticeSpeedFor, reynoldsOf, type Units, unitsFor } from '../scene/units.ts';
import { Cells, type Sampling } from './cells.ts';
import { type CloseUp, closeUp } from './close-up.ts';
import { ExchangeGauge } from './exchanges.ts';
import { ForceGauge, type Load } from './forces.ts';
import { Governor, inletState } from './governor.ts';
import { Divergence, type Health } from './health.ts';
import { Heap } from './heap.ts';
import { type Dab, markEmitters, paint, spotsIn } from './inking.ts';
import { moduleFor } from './kernels.ts';
import { Layout } from './layout.ts';
import { restoreLinks, saveLinks } from './link-state.ts';
import { Movers } from './movers/index.ts';
import { FIRST_STEADY, PARAMETERS, steadyParameters } from './parameters.ts';
import { type Helper, Pool } from './pool.ts';
import { RecordTable } from './record-table.ts';
import type { TableName } from './records.ts';
import { carriedFlow, startingFlow, withModels } from './start.ts';
import { Variants } from './variants.ts';
import { Walls } from './walls.ts';

export interface SimulationOptions {
  readonly helpers?: readonly Helper[];
  /** A flow to go on from, instead of the scene's start. */
  readonly from?: {
    readonly fields: Fields;
    readonly time: number;
    readonly poses?: ReadonlyMap<string, Displacement>;
  };
  /** A run of this very plan to go on from, exactly. */
  readonly state?: RunState;
}

/** Steps between looks at the whole flow. The count is fixed, so that results do not depend on how a run is batched. */
export const SURVEY_INTERVAL = 128;
/** In cells. A brush leaves a soft edge, which makes less sound in a gas. */
const [PATCH_EDGE, BRUSH_EDGE] = [1, 3];
/** Records may take so much, besides what a multiple of the populations allows. Phones refuse to set gigabytes aside. */
const SPARE_BYTES = 2 ** 26;
const FORCE_PARAMETERS = [PARAMETERS.forceX, PARAMETERS.forceY, PARAMETERS.forceZ];

export class Simulation {
  steps = 0;
  units: Units;
  health: Health = { mach: 0, capped: false, inlet: 'free', slowdown: 1 };
  readonly cells: Cells;
  readonly pool: Pool;
  readonly movers: Movers;
  private readonly heap: Heap;
  private readonly layout: Layout;
  private readonly tables: Record<TableName, RecordTable>;
  private readonly walls: Walls;
  private readonly gauge: ForceGauge;
  private readonly exchanges: ExchangeGauge;
  private readonly governor = new Governor();
  /** The time at which the time step last changed, and the step count then. */
  private epoch = { time: 0, steps: 0 };
  /** Whether cells or records have changed since the links last took their populations. */
  private disturbed = true;
  private held?: string;
  private beat?: (step: number) => number;

  constructor(
    public plan: Plan,
    { helpers = [], from, state }: SimulationOptions = {},
  ) {
    const { scene, grid } = plan;
    // A wet node reads the next row or plane inward, so that must belong to the same thread.
    const rowsTogether =
      scene.method.sides === 'bounce-back' ? 1 : 2 * (grid.shape.length === 3 ? grid.shape[1] : 1);
    const layout = (this.layout = new Layout(grid, new Coupling(scene), rowsTogether));
    const variants = new Variants(plan);
    const shared = helpers.length > 0;
    this.heap = new Heap(layout.end, 2.5 * layout.end + SPARE_BYTES, shared);
    this.pool = new Pool(this.heap, moduleFor(plan, layout, variants.list, shared), layout, helpers);
    this.cells = new Cells(this.heap, layout, this.pool);
    const table = (list: TableName): RecordTable =>
      new RecordTable(list, this.heap, layout, this.pool, variants.list);
    this.tables = { bodies: table('bodies'), sides: table('sides') };
    this.gauge = new ForceGauge(this.heap, plan);
    this.exchanges = new ExchangeGauge(this.heap, layout, from?.time ?? 0);
    this.walls = new Walls(plan, layout, this.cells, this.tables, variants);
    this.epoch.time = from?.time ?? 0;
    this.units = unitsFor(reynoldsOf(scene), grid.resolution, latticeSpeedFor(scene, grid.resolution));
    this.setParameters();

    const { speed } = this.units;
    this.movers = new Movers(plan, this.heap, layout, this.cells, this.pool);
    this.walls.reshape({ ...scene, obstacles: this.movers.sync(plan, speed) });
    if (from?.poses) this.movers.place(from.poses);
    this.cells.fill(
      withModels(plan, from ? carriedFlow(plan, from.fields) : startingFlow(plan, this.walls)),
      speed,
    );
    if (!from) {
      for (const patch of spotsIn(scene, 'patches')) paint(this.cells, plan, speed, patch, PATCH_EDGE);
      for (const puff of scene.start.puffs) this.puff(puff);
    }
    markEmitters(this.cells, scene, grid);
    this.relink();
    if (state) this.restore(state);
    this.pool.summon(); // last, so that a failure above leaves no helper waiting
  }

  get time(): number {
    return this.epoch.time + (this.steps - this.epoch.steps) * this.units.timeStep;
  }

  get bodies(): readonly Body[] {
    return [...this.walls.raster.bodies, ...this.movers.list.map(({ body }) => body)];
  }

  get poses(): ReadonlyMap<string, Displacement> {
    return this.movers.poses;
  }

  get threads(): number {
    return this.pool.threads;
  }

  /** The engine's memory: everything the kernels touch, and the solid mask and record keys that edits consult. */
  get bytes(): number {
    return (
      this.heap.bytes.length +
      this.walls.raster.solid.length +
      this.tables.bodies.bytes +
      this.tables.sides.bytes
    );
  }

  /** Throws a `Divergence` if the flow stops being finite. */
  advance(steps: number): void {
    if (this.disturbed) this.resend();
    for (let k = 0; k < steps; k++) {
      if (this.plan.scene.flow.pulse) this.setDrive();
      if (this.beat) this.heap.floats[PARAMETERS.beat] = this.beat(this.steps);
      this.pool.step();
      this.steps++;
      if (this.movers.list.length > 0) this.movers.step(this.units, this.time, this.walls.raster);
      if (this.steps % SURVEY_INTERVAL === 0) this.review();
    }
  }

  /** Takes on a changed scene without a restart. The plan's structure must be the same. A body that is `held` pushes the fluid as it goes. */
  update(plan: Plan, held?: string): void {
    const reshaped = plan.scene.obstacles !== this.plan.scene.obstacles || held !== this.held;
    this.held = held;
    const wasChosen = this.plan.scene.method.latticeSpeed !== undefined;
    this.plan = plan;
    // The speed drops at once if it must, but rises only as the governor allows.
    const nominal = latticeSpeedFor(plan.scene, plan.grid.resolution);
    const chosen = wasChosen || plan.scene.method.latticeSpeed !== undefined;
    this.setSpeed(chosen ? nominal : Math.min(nominal, this.units.speed));
    markEmitters(this.cells, plan.scene, plan.grid);
    if (!reshaped) return;
    this.walls.reshape({ ...plan.scene, obstacles: this.movers.sync(plan, this.units.speed, held) });
    this.relink();
  }

  dab(dab: Dab): void {
    paint(this.cells, this.plan, this.units.speed, dab, BRUSH_EDGE);
    this.disturbed = true;
  }

  puff(puff: Puff): void {
    const { grid } = this.plan;
    forEachCell(regionAround(grid, boxAround([puff.at], PUFF_REACH * puff.radius), 0), (cell) =>
      this.cells.push(cell, times(puffVelocity(puff, positionOf(grid, cell)), this.units.speed)),
    );
    this.disturbed = true;
  }

  fields(region: Region = wholeGrid(this.plan.grid), options: Sampling = {}): Fields {
    return this.cells.fields(region, this.units.speed, options);
  }

  /** The mean load on each body since this was last asked. */
  takeLoads(): Map<string, Load> {
    this.gauge.collect(this.steps, this.units);
    return new Map([...this.gauge.take(this.walls.raster.bodies), ...this.movers.takeLoads(this.units)]);
  }

  /** What has passed through each surface that a model holds, on average since this was last asked. */
  takeExchanges(): Map<string, Record<string, number>> {
    return this.exchanges.take(this.plan.scene, this.units, this.time);
  }

  /** Throws a `Divergence` unless the flow is sound. Returns its peak speed and whether the speed cap is acting. */
  check(): { peakSpeed: number; capped: boolean } {
    const { peakSpeed, peakComponent, finite } = this.cells.survey();
    if (!finite || peakSpeed > 1) throw new Divergence(this.plan, this.units, this.time);
    return { peakSpeed, capped: peakComponent > 0.999 * this.layout.coupling.speedCap };
  }

  /** What the coming step will do to one cell; undefined for a solid one. */
  closeUp(cell: readonly number[]): CloseUp | undefined {
    if (this.walls.raster.isSolid(cell)) return undefined;
    if (this.disturbed) this.resend();
    return closeUp(this.plan, this.heap, this.layout, this.pool, cell);
  }

  save(): RunState {
    if (this.disturbed) this.resend();
    const {
      steps,
      epoch,
      units,
      governor: { troubled, cooling },
      plan: { grid, lattices },
    } = this;
    const populations = new Float32Array(cellCount(grid) * populationsPerCell(lattices));
    this.cells.exchange('out', populations);
    return {
      steps,
      epoch,
      latticeSpeed: units.speed,
      troubled,
      cooling,
      ...(this.movers.list.length > 0 && {
        movers: Object.fromEntries(this.movers.list.map((mover) => [mover.body.id, mover.state])),
      }),
      populations,
      ...saveLinks(this.heap, this.tables, this.pool.parity),
    };
  }

  /** Frees the helpers for another simulation. */
  dispose(): void {
    this.pool.dismiss();
  }

  private restore(state: RunState): void {
    const { steps, epoch, latticeSpeed, troubled, cooling } = state;
    this.setSpeed(latticeSpeed);
    Object.assign(this.governor, { troubled, cooling });
    [this.steps, this.epoch, this.gauge.lastStep] = [steps, epoch, steps];
    this.exchanges.since = this.time;
    for (const mover of this.movers.list) mover.state = state.movers?.[mover.body.id] ?? mover.state;
    this.cells.endEdits();
    this.cells.exchange('in', state.populations);
    // The models' links follow from the saved fractions and the cells, but the flow's have a past that this overwrites.
    restoreLinks(this.heap, this.tables, this.pool.parity, state);
    this.resend();
    restoreLinks(this.heap, this.tables, this.pool.parity, state);
  }

  private relink(): void {
    this.walls.relink(this.units.speed, (list, chunk, items) => {
      if (list === 'bodies') this.gauge.watch(chunk, items, this.tables.bodies);
      this.exchanges.watch(`${list} ${chunk}`, items, this.tables[list], this.bodies);
    });
  }

  private review(): void {
    const { scene, grid } = this.plan;
    const { peakSpeed, capped } = this.check();
    const inletExcess = this.walls.inletExcess();
    const nominal = latticeSpeedFor(scene, grid.resolution);
    this.health = {
      mach: peakSpeed / SOUND_SPEED,
      capped,
      inlet: inletState(inletExcess),
      slowdown: nominal / this.units.speed,
    };
    if (scene.method.latticeSpeed !== undefined) return;
    const speed = this.governor.advise(this.units.speed, nominal, { peakSpeed, inletExcess });
    if (speed === this.units.speed) return;
    this.setSpeed(speed);
    this.resend();
  }

  private setSpeed(speed: number): void {
    this.gauge.collect(this.steps, this.units);
    this.exchanges.collect();
    if (speed !== this.units.speed) {
      this.cells.rescale(speed / this.units.speed);
      for (const part of [...Object.values(this.tables), this.movers]) part.rescale(speed / this.units.speed);
    }
    this.epoch = { time: this.time, steps: this.steps };
    this.units = unitsFor(reynoldsOf(this.plan.scene), this.plan.grid.resolution, speed);
    this.setParameters();
    this.disturbed = true;
  }

  private setParameters(): void {
    this.heap.floats.set(Object.values(steadyParameters(this.plan.scene, this.units)), FIRST_STEADY);
    const beating = modelsIn(this.plan.scene).find(({ model }) => model.beat);
    this.beat = beating?.model.beat!.bind(null, beating.values, this.units);
    this.setDrive();
  }

  /** Sets what varies with time, for the coming step. */
  private setDrive(): void {
    const { pulse, force } = this.plan.scene.flow;
    const { speed, timeStep } = this.units;
    const strength = pulse
      ? pulse.mean + pulse.amplitude * Math.sin((2 * Math.PI * (this.time + timeStep)) / pulse.period)
      : 1;
    this.heap.floats[PARAMETERS.pulse] = strength;
    if (force)
      for (let axis = 0; axis < force.length; axis++)
        this.heap.floats[FORCE_PARAMETERS[axis]] = strength * force[axis] * speed * timeStep;
  }

  /** Lets every link take its populations again, as it does at the end of a step. */
  private resend(): void {
    this.cells.endEdits();
    this.pool.forTasks(this.cells.routine('leave'));
    this.disturbed = false;
  }
}
