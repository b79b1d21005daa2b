import { type Fields, fieldsIn, planesOf } from '../measure/fields.ts';

/** No screen shows more cells than this, and colouring them would hold up the page. */
const MAX_CELLS = 2_500_000;

/** The fields themselves, or every second or third cell of them if there are too many to draw. */
export function thinned(fields: Fields, maxAlongAxis: number): Fields {
  const { shape, resolution, offset } = fields.grid;
  const every = Math.ceil(
    Math.max(Math.sqrt(fields.solid.length / MAX_CELLS), Math.max(...shape) / maxAlongAxis),
  );
  if (every === 1) return fields;
  const [nx, ny] = shape.map((n) => Math.ceil(n / every));
  const result = fieldsIn(
    {
      ...fields.grid,
      shape: [nx, ny],
      resolution: resolution / every,
      offset: offset.map((x) => x / every),
    },
    Object.keys(fields.carried),
  );
  const planes = (of: Fields): (Uint8Array | Float32Array)[] => [of.solid, ...planesOf(of)];
  planes(result).forEach((plane, n) => {
    const source = planes(fields)[n];
    for (let y = 0; y < ny; y++)
      for (let x = 0; x < nx; x++) plane[x + nx * y] = source[every * (x + shape[0] * y)];
  });
  return result;
}
