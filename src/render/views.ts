/** The scalar fields that can colour the picture. */
import type { Fields } from '../measure/fields.ts';
import type { FIELD_VIEWS } from '../scene/schema.ts';
import { type Palette, PALETTES, type Theme } from './palettes.ts';

export type ViewName = (typeof FIELD_VIEWS)[number];

export interface View {
  readonly label: string;
  readonly unit: string;
  /** Words for the two ends of the legend. */
  readonly ends: readonly [string, string];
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
    palette: PALETTES.spin,
    overflow: 0.015,
    leastRange: 1,
    compute: vorticity,
  },
  pressure: {
    label: 'Pressure',
    unit: 'ρU²',
    ends: ['low', 'high'],
    palette: PALETTES.level,
    overflow: 0.008,
    leastRange: 0.1,
    compute: ({ pressure }, values) => values.set(pressure),
  },
};
