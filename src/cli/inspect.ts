import type { Command } from 'commander';
import { readModel } from '../formats/model.ts';
import { bodiesOf } from '../geometry/bodies.ts';
import { planScene } from '../scene/plan.ts';
import { decodeText } from '../scene/text.ts';
import { bytesOf } from './files.ts';
import { jsonOption, sceneFrom } from './options.ts';
import { plain, printJson, printTable } from './output.ts';

type Understanding = { readonly kind: string; readonly warnings: readonly string[] } & Record<
  string,
  unknown
>;

/** Single precision, which is what STL holds. */
const rounded = (x: number): number => Number(x.toPrecision(7));

async function understand(path: string): Promise<Understanding> {
  const bytes = bytesOf(path);
  if (/\.json$/i.test(path) || /^\s*\{\s*["}]/.test(decodeText(bytes.subarray(0, 1024)))) {
    const { scene, grid, lattice } = planScene(await sceneFrom(path));
    const { title, domain, flow, obstacles } = scene;
    const bodies = bodiesOf(obstacles).map(({ id }) => id);
    return {
      kind: 'scene',
      title,
      size: domain.size,
      reynolds: flow.reynolds,
      lattice: lattice.name,
      grid: grid.shape,
      bodies,
      warnings: [],
    };
  }
  const { triangles, size, closed, volume, warnings } = await readModel(path, bytes);
  return { kind: 'mesh', triangles, size: size.map(rounded), closed, volume: rounded(volume), warnings };
}

export function addInspect(program: Command): void {
  program
    .command('inspect')
    .description('read a file as the app would, and say what it understood')
    .argument('<file>', 'an STL model or a scene')
    .addOption(jsonOption())
    .action(async (path: string, { json }: { json?: boolean }) => {
      const understood = await understand(path);
      if (json) return printJson(understood);
      const { warnings, ...facts } = understood;
      printTable(Object.entries(facts).map(([name, value]) => [name, [value].flat().join(', ')]));
      for (const warning of warnings) console.log(`Warning: ${plain(warning)}`);
    });
}
