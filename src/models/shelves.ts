/** The models' presets, by the gallery's headings. They are apart from the models, so that the first load has none. */
import { presets as binary } from './binary/presets.ts';
import { presets as dye } from './dye/presets.ts';
import { presets as fisher } from './fisher/presets.ts';
import { presets as flame } from './flame/presets.ts';
import { presets as gas } from './gas/presets.ts';
import { presets as grayScott } from './gray-scott/presets.ts';
import { presets as heat } from './heat/presets.ts';
import { presets as liquid } from './liquid/presets.ts';
import { presets as magnetism } from './magnetism/presets.ts';
import { presets as mixture } from './mixture/presets.ts';
import type { Preset } from './model.ts';
import { presets as ocean } from './ocean/presets.ts';
import { presets as porous } from './porous/presets.ts';
import { presets as sound } from './sound/presets.ts';
import { presets as turbulence } from './turbulence/presets.ts';

export const MODEL_SHELVES: Record<string, Record<string, Preset>> = {
  'Drops and bubbles': liquid,
  'Dye and mixtures': { ...dye, ...binary, ...mixture },
  Heat: heat,
  'Flames and reactions': { ...flame, ...fisher, ...grayScott },
  Sound: sound,
  'Turbulence, oceans and magnetism': { ...turbulence, ...ocean, ...magnetism },
  'Porous rock': porous,
  'Lattice gases': gas,
};
