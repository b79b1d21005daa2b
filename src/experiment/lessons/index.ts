import { convection, mixing } from './carrying.ts';
import { surfaceTension } from './drops.ts';
import type { Lesson } from './lesson.ts';
import { method } from './method.ts';
import { particles } from './particles.ts';
import { drag, reynolds, shedding } from './wakes.ts';
import { boundaryLayers, lift } from './wings.ts';

export const LESSONS = new Map<string, Lesson>([
  ['reynolds-number', reynolds],
  ['vortex-shedding', shedding],
  ['drag', drag],
  ['lift', lift],
  ['boundary-layers', boundaryLayers],
  ['convection', convection],
  ['mixing', mixing],
  ['surface-tension', surfaceTension],
  ['particles', particles],
  ['lattice-boltzmann', method],
]);
