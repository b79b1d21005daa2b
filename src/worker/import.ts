/** Files are read in a worker of their own, which is simply ended to cancel. */
import type { Content, Source } from '../formats/read.ts';

export type ImportJob = { readonly name: string } & (
  | { readonly kind: Exclude<Source['kind'], 'picture'>; readonly file: Blob }
  | (Source & { readonly kind: 'picture' })
);

export type ImportNews =
  { readonly done: number } | { readonly content: Content } | { readonly error: string };

/** Returns the function that cancels. */
export function startImport(job: ImportJob, onNews: (news: ImportNews) => void): () => void {
  const worker = new Worker(new URL('./import.worker.ts', import.meta.url), { type: 'module' });
  function stop(): void {
    worker.onmessage = null;
    worker.terminate();
  }
  function hear(news: ImportNews): void {
    if (!('done' in news)) stop();
    onNews(news);
  }
  worker.onmessage = ({ data }: MessageEvent<ImportNews>) => hear(data);
  worker.onerror = ({ message }) =>
    hear({ error: `${job.name} could not be read: ${message || 'the reader could not be loaded.'}` });
  worker.postMessage(job);
  return stop;
}
