/** The integers through which threads share out a step. Each that is contended has a cache line to itself. */
export const LINE = 16;

/** On the bell that all of a simulation's jobs share: the job and pass under way, or `DISMISSED`, and the helpers that have reported. */
export const CALL = 0;
export const JOINED = LINE;
/** A call is the job's number plus this times the pass's. */
export const MOST_JOBS = 16;

/** In each job's own memory: the chunks finished in this pass, and then a line for each chunk. */
export const FINISHED = 0;
export const CHUNKS = LINE;

/** Within a chunk's line: the last pass for which it was claimed, and its cells. */
export const CLAIM = 0;
export const FIRST_CELL = 1;
export const CELL_COUNT = 2;
/** Then the length and address of each list of boundary tasks, in the order they run: each may read what those before have written. */
export const TASK_LISTS = { sides: 3, bodies: 5, nodes: 7 };
export type TaskList = keyof typeof TASK_LISTS;

export const DISMISSED = -1;
/** Pass numbers wrap while they are still small integers to the JavaScript engine, and after an even number of steps. */
export const EPOCHS = 12 * 2 ** 22;

export const controlBytes = (chunks: number): number => 4 * (CHUNKS + LINE * chunks);
