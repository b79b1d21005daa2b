/** The scalar fields that can colour the picture. */
import type { Fields } from '../measure/fields.ts';
import type { FIELD_VIEWS } from '../scene/schema.ts';
import { type Palette, PALETTES, type Theme, TOP_LEVEL } from './palettes.ts';

export type ViewName = (typeof FIELD_VIEWS)[number];

export interface View {
  readonly label: string;
  readonly unit: string;
  /** Words for the two ends of the legend. */
  readonly ends: readonly [string, string];
  readonly signed: boolean;
  readonly palette: Record<Theme, Palette>;
  /** The share of the fluid that may be beyond the legend's range. */
  readonly overflow: number;
  /** A range below this would only show noise. */
  readonly leastRange: number;
  compute(fields: Fields, values: Float32Array): void;
}

function vorticity({ grid, velocity: [u, v] }: Fields, values: Float32Array): void {
  const [nx, ny] = grid.shape;
  for (let y = 0; y < ny; y++) {
    const [below, above] = [y > 0 ? nx : 0, y < ny - 1 ? nx : 0];
    const perY = (grid.resolution * nx) / (below + above);
    for (let x = 0, k = y * nx; x < nx; x++, k++) {
      const left = x > 0 ? 1 : 0;
      const right = x < nx - 1 ? 1 : 0;
      values[k] =
        ((v[k + right] - v[k - left]) * grid.resolution) / (left + right) -
        (u[k + above] - u[k - below]) * perY;
    }
  }
}

export const VIEWS: Record<ViewName, View> = {
  speed: {
    label: 'Speed',
    unit: 'U',
    ends: ['still', 'fast'],
    signed: false,
    palette: PALETTES.magnitude,
    overflow: 0.001,
    leastRange: 0.5,
    compute({ velocity: [u, v] }, values) {
      for (let k = 0; k < values.length; k++) values[k] = Math.sqrt(u[k] * u[k] + v[k] * v[k]);
    },
  },
  vorticity: {
    label: 'Vorticity',
    unit: 'U/L',
    ends: ['clockwise', 'anticlockwise'],
    signed: true,
    palette: PALETTES.spin,
    overflow: 0.025,
    leastRange: 1,
    compute: vorticity,
  },
  pressure: {
    label: 'Pressure',
    unit: 'ρU²',
    ends: ['low', 'high'],
    signed: true,
    palette: PALETTES.level,
    overflow: 0.008,
    leastRange: 0.1,
    compute: ({ pressure }, values) => values.set(pressure),
  },
};

/**
 * Turns values into colour levels. Solid cells beside the fluid take its level, so that no dark staircase shows
 * beyond a body's smooth edge.
 */
export function toLevels(
  { grid, solid }: Fields,
  values: Float32Array,
  signed: boolean,
  range: number,
  levels: Uint8ClampedArray,
): void {
  const [zero, gain] = signed ? [TOP_LEVEL / 2, TOP_LEVEL / 2 / range] : [0, TOP_LEVEL / range];
  for (let k = 0; k < levels.length; k++) levels[k] = zero + gain * values[k];
  const [nx, ny] = grid.shape;
  for (let k = solid.indexOf(1); k >= 0; k = solid[k + 1] ? k + 1 : solid.indexOf(1, k + 1)) {
    const x = k % nx;
    const y = (k - x) / nx;
    let sum = 0;
    let count = 0;
    for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, ny - 1); row++)
      for (let n = row * nx + Math.max(x - 1, 0); n <= row * nx + Math.min(x + 1, nx - 1); n++) {
        if (solid[n]) continue;
        sum += levels[n];
        count++;
      }
    levels[k] = count > 0 ? sum / count : zero;
  }
}
