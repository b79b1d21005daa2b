/** What every thread does, the coordinator and its helpers alike: claim chunks and run the kernels on them. */
import type { CompiledRoutine } from '../kernel/routine.ts';
import * as control from './control.ts';
import type { RoutineName } from './kernels.ts';

/** Everything a thread needs to join a simulation. It can be posted to a worker. */
export interface Assignment {
  readonly memory: WebAssembly.Memory;
  readonly module: WebAssembly.Module;
  /** The address of the control block. */
  readonly control: number;
  readonly chunks: number;
  /** For each pass of a step, the routines to run: over tasks, and then perhaps over cells and over tasks again. */
  readonly passes: readonly (readonly RoutineName[])[];
  readonly thread: number;
  readonly threads: number;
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
  private readonly cycle: CompiledRoutine[][];

  constructor(private readonly job: Assignment) {
    const { exports } = new WebAssembly.Instance(job.module, { env: { memory: job.memory } });
    for (const [name, routine] of Object.entries(exports))
      (this.routines[name.slice(0, -1)] ??= [])[Number(name.at(-1))] = routine as CompiledRoutine;
    const cycle = [1, 0].flatMap((parity) =>
      job.passes.map((names) => names.map((name) => this.routines[name][parity])),
    );
    this.cycle = [cycle.pop()!, ...cycle]; // the first epoch is 1
  }

  /**
   * Works through this thread's own chunks, which are still in its cache, and then takes over others' from the far
   * end. So a slow or absent thread delays nothing that it has not begun. Returns how many it finished.
   */
  work(ints: Int32Array, epoch: number): number {
    const { thread, threads, chunks } = this.job;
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
    runTasks(routines[0], ints, at);
    if (routines.length === 1) return true;
    routines[1](ints[at + control.CELL_COUNT], first, first >> 2);
    runTasks(routines[2], ints, at);
    return true;
  }
}

/** A helper thread's whole life in one simulation. It sleeps between steps and returns when it is dismissed. */
export function serve(job: Assignment): void {
  const hand = new Hand(job);
  const ints = new Int32Array(job.memory.buffer);
  const [epochAt, finishedAt] = [job.control / 4 + control.EPOCH, job.control / 4 + control.FINISHED];
  Atomics.add(ints, job.control / 4 + control.JOINED, 1);
  for (;;) {
    const epoch = Atomics.load(ints, epochAt);
    if (epoch === control.DISMISSED) return;
    const done = hand.work(ints, epoch);
    if (done > 0) {
      Atomics.add(ints, finishedAt, done);
      Atomics.notify(ints, finishedAt);
    }
    awaitChange(ints, epochAt, epoch);
  }
}
