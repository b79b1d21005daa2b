/** Vortices as surfaces of equal Q. */
import type { Fields } from '../../measure/fields.ts';
import { spinAbout, type Swirl } from '../../measure/swirl.ts';
import { quantilesOf } from '../range.ts';
import { planesFor, type ViewName, VIEWS } from '../views.ts';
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

let blurredQ = new Float32Array();
let scratch = new Float32Array();

/** A 1-3-1 filter along each axis, which takes the staircase out of the layers on bodies. The outermost cells must be zero. */
function blurred(values: Float32Array, [nx, ny]: readonly number[]): Float32Array {
  if (scratch.length !== values.length)
    [blurredQ, scratch] = [0, 1].map(() => new Float32Array(values.length));
  const pass = (from: Float32Array, to: Float32Array, stride: number): void => {
    for (let k = stride; k < from.length - stride; k++)
      to[k] = 0.6 * from[k] + 0.2 * (from[k - stride] + from[k + stride]);
  };
  pass(values, blurredQ, 1);
  pass(blurredQ, scratch, nx);
  pass(scratch, blurredQ, nx * ny);
  return blurredQ;
}

/** The level is the one that encloses `share` of the domain. It moves only part of the way from the last, so as not to flicker. Vorticity is shown about `axis`. */
export function vorticesIn(
  fields: Fields,
  swirl: Swirl,
  share: number,
  { view, axis }: { view: ViewName; axis: number },
  lastLevel?: number,
): Vortices {
  const field = blurred(swirl.q, fields.grid.shape);
  const wanted = Math.max(quantilesOf(field, undefined, (q) => q, SAMPLES)(1 - share), FAINTEST);
  const level = lastLevel ? lastLevel ** 0.7 * wanted ** 0.3 : wanted;
  // Q rises steeply in a core. Its root is nearer to linear, and gives a smoother surface.
  const net = surfaceNet(fields.grid, field, level, (q) =>
    q > 0 ? Math.sqrt(q + level) : Math.sqrt(level) + q / (2 * Math.sqrt(level - q)),
  );
  const [u, v, w] = fields.velocity;
  const planes = planesFor(VIEWS[view], fields);
  const valueAt =
    {
      speed: (k: number) => Math.sqrt(u[k] * u[k] + v[k] * v[k] + w[k] * w[k]),
      vorticity: spinAbout(fields, axis),
      pressure: (k: number) => fields.pressure[k],
    }[view] ?? ((k: number) => planes.reduce((sum, plane) => sum + plane[k], 0));
  return {
    level,
    surface: smoothed(net),
    values: new Float32Array(net.cells.length).map((_, n) => valueAt(net.cells[n])),
  };
}
