/** Arguments that several commands share. */
import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';
import { PRESETS } from '../scene/presets/index.ts';
import { InputError, parseScene, type Scene } from '../scene/scene.ts';
import { sceneFile, withModels } from './files.ts';

const MAX_THREADS = 64;

export const numberIn =
  (min: number, max: number, whole = false) =>
  (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`It must be a ${whole ? 'whole ' : ''}number from ${min} to ${max}.`);
  };

export const duration = numberIn(0.001, 1e6);

export const threadsOption = (): Option =>
  new Option('--threads <count>', 'threads to use')
    .argParser(numberIn(1, MAX_THREADS, true))
    .default(Math.min(availableParallelism(), 8));

export const jsonOption = (): Option => new Option('--json', 'print the results as JSON');

export const setOption = (): Option =>
  new Option(
    '--set <path=value>',
    'change a field of the scene, as in flow.reynolds=200; may be repeated',
  ).argParser((text, earlier?: string[]) => [...(earlier ?? []), text]);

function readScene(name: string): unknown {
  if (existsSync(name) && !statSync(name).isDirectory()) return sceneFile(name);
  if (PRESETS.has(name)) return JSON.parse(JSON.stringify(PRESETS.get(name)));
  throw new InputError(
    `${name} is neither a file nor a preset. The presets are: ${[...PRESETS.keys()].join(', ')}.`,
  );
}

function valueOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text; // so that a word needs no quotes
  }
}

/** A copy with one field changed. In a list, a key is an index or an entry's id. */
function withField(node: unknown, [key, ...rest]: string[], value: unknown, path: string): unknown {
  if (key === undefined) return value;
  if (Array.isArray(node)) {
    const index = /^\d+$/.test(key) ? Number(key) : node.findIndex((entry) => entry?.id === key);
    if (index < 0 || index > node.length)
      throw new InputError(`--set ${path}: the list has no entry ${JSON.stringify(key)}.`);
    return node.toSpliced(index, 1, withField(node[index], rest, value, path));
  }
  if (node === undefined) return withField(/^\d+$/.test(key) ? [] : {}, [key, ...rest], value, path);
  if (typeof node !== 'object' || node === null)
    throw new InputError(`--set ${path}: ${JSON.stringify(node)} has no field ${JSON.stringify(key)}.`);
  return { ...node, [key]: withField(new Map(Object.entries(node)).get(key), rest, value, path) };
}

/** A file or a preset, with the changes that `--set` asks for. */
export async function sceneFrom(name: string, changes: readonly string[] = []): Promise<Scene> {
  const changed = changes.reduce((scene, change) => {
    const [, path, text] = /^([^=]+)=(.*)$/s.exec(change) ?? [];
    if (!path)
      throw new InputError(
        `--set needs path=value, as in flow.reynolds=200, and got ${JSON.stringify(change)}.`,
      );
    return withField(scene, path.split(/[.[\]]+/).filter(Boolean), valueOf(text), path);
  }, readScene(name));
  return parseScene(await withModels(changed, name));
}
