/** What fog shows: the quantity of a model's view, or else the strength of the vorticity. */
import type { Fields } from '../../measure/fields.ts';
import { hueOf, hueTable } from '../inks.ts';
import { colourTable, levelOf } from '../levels.ts';
import type { Palette } from '../palettes.ts';
import { planesFor, type View } from '../views.ts';
import type { Haze } from './fog.ts';

export function valuesOf(view: View, fields: Fields): Float32Array {
  const values = new Float32Array(fields.solid.length);
  view.compute(fields, values);
  return values;
}

export function hazeOf(
  fields: Fields,
  view: View,
  values: Float32Array,
  palette: Palette,
  range: number,
): Haze {
  const [first, second] = planesFor(view, fields);
  // Ink shows when it is thin, as it does on a slice.
  return palette.inks
    ? {
        strength: values.map((x) => Math.cbrt(x * x)),
        colours: hueTable(palette),
        entryOf: (k) => hueOf(first[k], second[k], values[k]),
      }
    : {
        strength: palette.signed ? values.map(Math.abs) : values,
        colours: colourTable(palette),
        entryOf: (k) => Math.round(levelOf(values[k] / range, palette.signed)),
      };
}
