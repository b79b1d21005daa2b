/** Files as the command line reads them. */
import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readModel } from '../formats/model.ts';
import { checkStlSize } from '../formats/stl.ts';
import { InputError } from '../scene/scene.ts';
import { decodeText, jsonIn } from '../scene/text.ts';
import { plain } from './output.ts';

const MAX_SCENE_BYTES = 64 * 2 ** 20;

/** `checkSize` may refuse the file before it is read. */
export function bytesOf(
  path: string,
  checkSize: (name: string, bytes: number) => void = checkStlSize,
): Uint8Array {
  try {
    checkSize(path, statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new InputError(
      `${path} ${{ ENOENT: 'does not exist', EISDIR: 'is a folder' }[code] ?? `cannot be read: ${message}`}.`,
    );
  }
}

function checkSceneSize(name: string, bytes: number): void {
  if (bytes > MAX_SCENE_BYTES)
    throw new InputError(`${name} is larger than the limit of ${MAX_SCENE_BYTES / 2 ** 20} MiB for a scene.`);
}

export const sceneFile = (path: string): unknown => jsonIn(decodeText(bytesOf(path, checkSceneSize)), path);

/** Gives each mesh that names a `file`, relative to the scene's own, that file's `data`. Repairs are reported on stderr. */
export async function withModels(scene: unknown, scenePath: string): Promise<unknown> {
  const obstacles = (scene as { obstacles?: unknown } | null)?.obstacles;
  if (!Array.isArray(obstacles)) return scene;
  const loaded = obstacles.map(async (obstacle) => {
    if (obstacle?.shape !== 'mesh' || typeof obstacle.file !== 'string') return obstacle;
    const { file, ...rest } = obstacle;
    const { data, warnings } = await readModel(file, bytesOf(resolve(dirname(scenePath), file)));
    for (const warning of warnings) console.error(plain(`${file}: ${warning}`));
    return { ...rest, data };
  });
  return { ...(scene as object), obstacles: await Promise.all(loaded) };
}
