/** The integers through which threads share out a step. Each that is contended has a cache line to itself. */
export const LINE = 16;

/** On the bell that all of a simulation's jobs share: the call, or `DISMISSED`, and the helpers that have reported. */
export const CALL = 0;
export const JOINED = LINE;
export const MOST_JOBS = 16;
/** A chunk goes through so many passes at most while it is in the cache. */
export const MOST_PASSES = 16;

/**
 * Which job and pass is under way, and how many more will follow with nothing changed in between. With a `shift` of 1,
 * each thread's share of the chunks starts half a share later.
 */
export const callFor = (job: number, epoch: number, ahead: number, shift: number): number =>
  job + MOST_JOBS * (ahead + MOST_PASSES * (shift + 2 * epoch));
export const jobIn = (call: number): number => call % MOST_JOBS;
export const aheadIn = (call: number): number => ((call / MOST_JOBS) | 0) % MOST_PASSES;
export const shiftIn = (call: number): number => (call / (MOST_JOBS * MOST_PASSES)) & 1;
export const epochIn = (call: number): number => (call / (MOST_JOBS * MOST_PASSES)) >> 1;

/** Each chunk has a line in its job's memory: the last pass for which it was claimed and finished, and its cells. */
export const CLAIM = 0;
export const DONE = 1;
export const FIRST_CELL = 2;
export const CELL_COUNT = 3;
/** Then the length and address of each list of boundary tasks, in the order they run: each may read what those before have written. */
export const TASK_LISTS = { sides: 4, bodies: 6, nodes: 8 };
export type TaskList = keyof typeof TASK_LISTS;

export const DISMISSED = -1;
/** Pass numbers wrap while they are still small integers to the JavaScript engine, and after an even number of steps. */
export const EPOCHS = 12 * 2 ** 17;
export const epochAfter = (epoch: number, passes: number): number => (epoch + passes + EPOCHS) % EPOCHS;

export const controlBytes = (chunks: number): number => 4 * LINE * chunks;
