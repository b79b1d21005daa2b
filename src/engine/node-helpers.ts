import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Helper } from './pool.ts';

/** Runs `use` with enough Node workers for so many threads, and ends them afterwards. */
export async function withHelpers<T>(
  threads: number,
  use: (helpers: readonly Helper[]) => T | Promise<T>,
): Promise<T> {
  // Node 20 does not pass a TypeScript loader on to workers, so each starts its own.
  const bootstrap = `
    const { parentPort, workerData } = require('node:worker_threads');
    require(workerData.loader).register();
    parentPort.on('message', require(workerData.crew).serve);`;
  const { resolve } = createRequire(import.meta.url);
  const workerData = { loader: resolve('tsx/cjs/api'), crew: resolve('./crew.ts') };
  const workers = Array.from(
    { length: threads - 1 },
    () => new Worker(bootstrap, { eval: true, workerData, execArgv: [] }),
  );
  try {
    return await use(workers);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
