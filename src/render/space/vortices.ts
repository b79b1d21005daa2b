/** Vortices as surfaces of equal Q. */
import type { Fields } from '../../measure/fields.ts';
import type { Swirl } from '../../measure/swirl.ts';
import { quantilesOf } from '../range.ts';
import type { ViewName } from '../views.ts';
import { smoothed, type Surface } from './shading.ts';
import { surfaceNet } from './surface-nets.ts';

/** In U²/L²: anything weaker is noise, or sound. */
const FAINTEST = 0.01;
const SAMPLES = 20_000;

export interface Vortices {
  readonly level: number;
  readonly surface: Surface;
  /** What the view shows at each vertex. */
  readonly values: Float32Array;
}

/** The level is the one that encloses `share` of the domain. It moves only part of the way from the last, so as not to flicker. */
export function vorticesIn(
  fields: Fields,
  swirl: Swirl,
  share: number,
  view: ViewName,
  lastLevel?: number,
): Vortices {
  const wanted = Math.max(quantilesOf(swirl.q, undefined, (q) => q, SAMPLES)(1 - share), FAINTEST);
  const level = lastLevel ? lastLevel ** 0.7 * wanted ** 0.3 : wanted;
  // Q rises steeply in a core. Its root is nearer to linear, and gives a smoother surface.
  const net = surfaceNet(fields.grid, swirl.q, level, (q) =>
    q > 0 ? Math.sqrt(q + level) : Math.sqrt(level) + q / (2 * Math.sqrt(level - q)),
  );
  const [u, v, w] = fields.velocity;
  const valueAt = {
    speed: (k: number) => Math.sqrt(u[k] * u[k] + v[k] * v[k] + w[k] * w[k]),
    vorticity: (k: number) => swirl.streamwise[k],
    pressure: (k: number) => fields.pressure[k],
  }[view];
  return {
    level,
    surface: smoothed(net),
    values: new Float32Array(net.cells.length).map((_, n) => valueAt(net.cells[n])),
  };
}
