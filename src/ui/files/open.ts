import { HEAD_BYTES, kindOf } from '../../formats/kinds.ts';
import { type ImportJob, startImport } from '../../worker/import.ts';
import { useImport } from '../state/importing.ts';
import { attempt, notify, setUi } from '../state/ui.ts';
import { pixelsOf } from './pictures.ts';
import { place } from './place.ts';

export async function open(file: File): Promise<void> {
  const { name } = file;
  useImport.getState().reading?.cancel();
  const head = await file
    .slice(0, HEAD_BYTES)
    .arrayBuffer()
    .catch(() => {
      throw new Error(`${name} cannot be read. It may be a folder.`);
    });
  const kind = kindOf(name, new Uint8Array(head), file.size);
  const job: ImportJob =
    kind === 'svg' || kind === 'png' || kind === 'jpeg'
      ? { name, kind: 'picture', pixels: await pixelsOf(file, kind) }
      : { name, kind, file };
  const stop = startImport(job, (news) => {
    useImport.setState({ reading: 'done' in news ? { name, done: news.done, cancel } : undefined });
    if ('content' in news) attempt(() => place(name, news.content));
    if ('error' in news) notify(news.error);
  });
  function cancel(): void {
    stop();
    useImport.setState({ reading: undefined });
  }
  setUi({ dialog: undefined, notice: undefined });
  useImport.setState({ reading: { name, done: 0, cancel } });
}
