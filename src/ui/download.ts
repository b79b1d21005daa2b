import { currentScene } from './state/scene.ts';

/** Letters and digits only, so that no title can make a path or a second extension. */
const slug = (text: string): string =>
  (text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join('-').slice(0, 60);

/** Saves a file named for the scene and for `what` it holds. */
export function download(what: string, extension: string, content: BlobPart | BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(Array.isArray(content) ? content : [content]));
  const name = [slug(currentScene().title) || 'whorl', slug(what)].filter(Boolean).join('-');
  Object.assign(document.createElement('a'), { href, download: `${name}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
