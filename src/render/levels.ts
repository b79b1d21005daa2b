/** A field as one byte a cell, and the colour of each byte. */
import { rgb } from 'd3-color';
import type { Fields } from '../measure/fields.ts';
import type { Palette } from './palettes.ts';

/** Levels run from 0 to this. It is even, so that a signed field's zero has a level of its own. */
const TOP = 254;

/**
 * Signed fields go far beyond their legend near walls. Clipping them there would show the cells as a staircase, so
 * they are squeezed instead, and the colour table undoes that after the texture has been smoothed.
 */
const squeezed = (x: number): number => x / (1 + Math.abs(x));
const released = (x: number): number => x / (1 - Math.min(Math.abs(x), 0.5));

/** From 0 to 255, to be rounded. */
export const levelOf = (share: number, signed: boolean): number =>
  signed ? (TOP / 2) * (1 + squeezed(share)) : TOP * Math.min(share, 1);

const tables = new WeakMap<Palette, Uint8Array>();

/** Four bytes for each of 256 levels. */
export function colourTable(palette: Palette): Uint8Array {
  if (tables.has(palette)) return tables.get(palette)!;
  const { colour, signed } = palette;
  const colours = Array.from({ length: 256 }, (_, level) => {
    const share = signed ? (1 + released((2 * level) / TOP - 1)) / 2 : level / TOP;
    return rgb(colour(Math.min(Math.max(share, 0), 1))).clamp();
  });
  return tables.set(palette, Uint8Array.from(colours.flatMap(({ r, g, b }) => [r, g, b, 255]))).get(palette)!;
}

export function toLevels(
  fields: Fields,
  values: Float32Array,
  { signed }: Palette,
  range: number,
  levels: Uint8ClampedArray,
): void {
  const { solid } = fields;
  for (let k = 0; k < values.length; k++) levels[k] = levelOf(solid[k] ? 0 : values[k] / range, signed);
  fillSolids(fields, levels, 1);
}

/** Solid cells beside the fluid take its mean, so that no dark staircase shows beyond a body's smooth edge. */
export function fillSolids({ grid, solid }: Fields, bytes: Uint8ClampedArray, stride: number): void {
  const [nx, ny] = grid.shape;
  for (let k = solid.indexOf(1); k >= 0; k = solid[k + 1] ? k + 1 : solid.indexOf(1, k + 1)) {
    const x = k % nx;
    const y = (k - x) / nx;
    let sum = 0;
    let count = 0;
    for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, ny - 1); row++)
      for (let n = row * nx + Math.max(x - 1, 0); n <= row * nx + Math.min(x + 1, nx - 1); n++) {
        if (solid[n]) continue;
        sum += bytes[stride * n];
        count++;
      }
    if (count > 0) bytes[stride * k] = sum / count;
  }
}
