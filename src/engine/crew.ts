/** What every thread does, the coordinator and its helpers alike: claim chunks and run the kernels on them. */
import { type CompiledRoutine, WORKSPACE_BYTES } from '../kernel/routine.ts';
import * as control from './control.ts';
import type { RoutineName } from './kernels.ts';

/** The work on one grid. */
export interface Job {
  readonly memory: WebAssembly.Memory;
  readonly module: WebAssembly.Module;
  /** The address of the control block. */
  readonly control: number;
  /** The address of the first thread's workspace, which the others' follow. */
  readonly workspaces: number;
  readonly chunks: number;
  /** For each pass of a step, the routines to run: over tasks, and then perhaps over cells and over tasks again. */
  readonly passes: readonly (readonly (RoutineName | undefined)[])[];
  readonly threads: number;
}

/** Everything a thread needs to join a simulation. It can be posted to a worker. */
export interface Assignment {
  readonly bell: Int32Array;
  readonly jobs: readonly Job[];
  readonly thread: number;
}

/** Some tens of microseconds: longer than the gap between steps, far shorter than the gap between frames. */
const SPINS = 20_000;

/** Waits until an integer is no longer `value`, spinning first. False if `milliseconds` pass before that. */
export function awaitChange(ints: Int32Array, index: number, value: number, milliseconds?: number): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(ints, index) !== value) return true;
  return Atomics.wait(ints, index, value, milliseconds) !== 'timed-out';
}

/** Calls a routine on each list of the chunk whose line starts at `at`. */
export function runTasks(routine: CompiledRoutine, ints: Int32Array, at: number): void {
  const { sides, nodes } = control.TASK_LISTS;
  for (let list = at + sides; list <= at + nodes; list += 2)
    if (ints[list] > 0) routine(ints[list], ints[list + 1]);
}

export class Hand {
  /** Each routine for even and for odd steps. */
  readonly routines: Record<string, CompiledRoutine[]> = {};
  /** The routines of each pass, by epoch, until they repeat after two steps. */
  private readonly cycle: (CompiledRoutine | undefined)[][];

  constructor(
    private readonly job: Job,
    private readonly thread: number,
  ) {
    const { exports } = new WebAssembly.Instance(job.module, { env: { memory: job.memory } });
    for (const [name, routine] of Object.entries(exports))
      (this.routines[name.slice(0, -1)] ??= [])[Number(name.at(-1))] = routine as CompiledRoutine;
    const cycle = [1, 0].flatMap((parity) =>
      job.passes.map((names) => names.map((name) => name && this.routines[name][parity])),
    );
    this.cycle = [cycle.pop()!, ...cycle]; // the first epoch is 1
  }

  /**
   * Works through this thread's own chunks, which are still in its cache, and then takes over others' from the far
   * end. So a slow or absent thread delays nothing that it has not begun. Returns how many it finished.
   */
  work(ints: Int32Array, epoch: number): number {
    const {
      thread,
      job: { threads, chunks },
    } = this;
    let done = 0;
    for (let k = 0; k < threads; k++) {
      const owner = (thread + k) % threads;
      const first = ((owner * chunks) / threads) | 0;
      const count = ((((owner + 1) * chunks) / threads) | 0) - first;
      for (let n = 0; n < count && this.attempt(ints, first + (k === 0 ? n : count - 1 - n), epoch); n++)
        done++;
    }
    return done;
  }

  private attempt(ints: Int32Array, chunk: number, epoch: number): boolean {
    const at = this.job.control / 4 + control.CHUNKS + control.LINE * chunk;
    const previous = (epoch || control.EPOCHS) - 1;
    if (Atomics.compareExchange(ints, at + control.CLAIM, previous, epoch) !== previous) return false;
    const routines = this.cycle[epoch % this.cycle.length];
    const first = ints[at + control.FIRST_CELL];
    if (routines[0]) runTasks(routines[0], ints, at);
    routines[1]?.(
      ints[at + control.CELL_COUNT],
      first,
      first >> 2,
      this.job.workspaces + this.thread * WORKSPACE_BYTES,
    );
    if (routines[2]) runTasks(routines[2], ints, at);
    return true;
  }
}

/** A helper thread's whole life in one simulation. It sleeps between steps and returns when it is dismissed. */
export function serve({ bell, jobs, thread }: Assignment): void {
  const [hands, views] = [
    jobs.map((job) => new Hand(job, thread)),
    jobs.map(({ memory }) => new Int32Array(memory.buffer)),
  ];
  Atomics.add(bell, control.JOINED, 1);
  for (;;) {
    const call = Atomics.load(bell, control.CALL);
    if (call === control.DISMISSED) return;
    const job = call % control.MOST_JOBS;
    const done = hands[job].work(views[job], (call - job) / control.MOST_JOBS);
    if (done > 0) {
      const finishedAt = jobs[job].control / 4 + control.FINISHED;
      Atomics.add(views[job], finishedAt, done);
      Atomics.notify(views[job], finishedAt);
    }
    awaitChange(bell, control.CALL, call);
  }
}
