/** Scenes as text. */
import { InputError, type Scene } from './scene.ts';

const LINE_WIDTH = 44;

function laidOut(value: unknown, indent: string): string {
  const flat = JSON.stringify(value);
  if (typeof value !== 'object' || value === null || flat.length < LINE_WIDTH) return flat;
  const list = Array.isArray(value);
  if (list && value.every(Array.isArray)) return flat; // a run of points
  const inner = `${indent}  `;
  const lines = Object.entries(value).flatMap(([key, entry]) =>
    entry === undefined ? [] : `${inner}${list ? '' : `${JSON.stringify(key)}: `}${laidOut(entry, inner)}`,
  );
  return `${list ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${list ? ']' : '}'}`;
}

/** JSON in which short things keep to one line. */
export const sceneText = (scene: Scene): string => `${laidOut(scene, '')}\n`;

/** `name` starts the message if the text is not JSON. */
export function jsonIn(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${name} is not valid JSON: ${(error as Error).message}`);
  }
}

/** UTF-8, or UTF-16 where a byte-order mark says so. The mark is dropped. */
export const decoderFor = ([first, second]: Uint8Array): TextDecoder =>
  new TextDecoder(
    first === 0xff && second === 0xfe ? 'utf-16le' : first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8',
  );

export const decodeText = (bytes: Uint8Array): string => decoderFor(bytes).decode(bytes);
