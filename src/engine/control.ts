/** The integers through which threads share out a step. Each that is contended has a cache line to itself. */
export const LINE = 16;

/** The number of the pass under way, or `DISMISSED`. */
export const EPOCH = 0;
/** Chunks finished in this pass. */
export const FINISHED = LINE;
/** Helpers that have reported for work. */
export const JOINED = 2 * LINE;
/** Then a line for each chunk. */
export const CHUNKS = 3 * LINE;

/** Within a chunk's line: the last pass for which it was claimed, and its cells. */
export const CLAIM = 0;
export const FIRST_CELL = 1;
export const CELL_COUNT = 2;
/** Then the length and address of each list of boundary tasks, in the order they run: each may read what those before have written. */
export const TASK_LISTS = { sides: 3, bodies: 5, nodes: 7 };
export type TaskList = keyof typeof TASK_LISTS;

export const DISMISSED = -1;
/** Pass numbers wrap while they are still small integers to the JavaScript engine, and after an even number of steps. */
export const EPOCHS = 12 * 2 ** 25;

export const controlBytes = (chunks: number): number => 4 * (CHUNKS + LINE * chunks);
