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
  /** See `Layout.reach`. */
  readonly reach: number;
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
   * Works through this thread's own chunks, and then takes over others' from the far end. So a slow or absent thread
   * delays nothing that it has not begun. Up to `ahead` later passes follow in its wake, on chunks still in its cache.
   */
  work(ints: Int32Array, call: number): void {
    const { threads, chunks, reach } = this.job;
    const epoch = control.epochIn(call);
    const ahead = control.aheadIn(call);
    for (let k = 0; k < threads; k++) {
      const owner = ((this.thread + k) % threads) + control.shiftIn(call) / 2;
      const first = ((owner * chunks) / threads) | 0;
      const count = ((((owner + 1) * chunks) / threads) | 0) - first;
      for (let n = 0; n < count; n++)
        for (let later = 0; later <= ahead && later * reach <= n; later++) {
          const behind = n - later * reach;
          const chunk = (first + (k === 0 ? behind : count - 1 - behind)) % chunks;
          this.attempt(ints, chunk, control.epochAfter(epoch, later), later > 0);
        }
    }
  }

  /** The index of a chunk's line. */
  lineOf(chunk: number): number {
    return this.job.control / 4 + control.LINE * chunk;
  }

  /** Whether those within reach of a chunk have finished the pass that it has. None can be more than one behind. */
  private isReady(ints: Int32Array, chunk: number, finished: number): boolean {
    const { chunks, reach } = this.job;
    if (Atomics.load(ints, this.lineOf(chunk) + control.DONE) !== finished) return false;
    const lagging = control.epochAfter(finished, -1);
    for (let other = chunk - reach; other <= chunk + reach; other++)
      if (Atomics.load(ints, this.lineOf((other + chunks) % chunks) + control.DONE) === lagging) return false;
    return true;
  }

  /** Runs a pass on a chunk, if that falls to this thread. An `early` pass is one that has not been called yet. */
  private attempt(ints: Int32Array, chunk: number, epoch: number, early: boolean): void {
    const at = this.lineOf(chunk);
    const previous = control.epochAfter(epoch, -1);
    if (Atomics.load(ints, at + control.CLAIM) !== previous) return;
    if (early && !this.isReady(ints, chunk, previous)) return;
    if (Atomics.compareExchange(ints, at + control.CLAIM, previous, epoch) !== previous) return;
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
    Atomics.store(ints, at + control.DONE, epoch);
    if (this.thread > 0) Atomics.notify(ints, at + control.DONE);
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
    const job = control.jobIn(call);
    hands[job].work(views[job], call);
    awaitChange(bell, control.CALL, call);
  }
}
