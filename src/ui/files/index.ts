/** Opening files. The readers load when the first one comes. */
import { attemptLater } from '../state/ui.ts';

export const openFile = (file: File): void =>
  attemptLater(import('./open.ts').then(({ open }) => open(file)));

/** Any file may be picked: its kind is told by its content. */
export function pickFile(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.onchange = () => input.files?.[0] && openFile(input.files[0]);
  input.click();
}
