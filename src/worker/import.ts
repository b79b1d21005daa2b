/** Files are read in a worker of their own, which is simply ended to cancel. */
import type { Model } from '../formats/model.ts';

export type ImportNews = { readonly done: number } | { readonly model: Model } | { readonly error: string };

/** Returns the function that cancels. */
export function startImport(file: File, onNews: (news: ImportNews) => void): () => void {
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
    hear({ error: `${file.name} could not be read: ${message || 'the reader could not be loaded.'}` });
  worker.postMessage(file);
  return stop;
}
