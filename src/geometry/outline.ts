/** The surfaces of a flat body, or of a solid's cut across z, as runs of points, whatever mix of shapes and erasers it is made of. */
import { contours } from 'd3-contour';
import { type Body, type Distance, distanceTo } from './bodies.ts';
import { type Box, boxAround, minus, type Point, times } from './space.ts';

export interface SurfacePoint {
  readonly at: Point;
  /** Points into the fluid. */
  readonly normal: Point;
}

const TILE = 16;

function trace(body: Body, size: Point, spacing: number, z = 0): SurfacePoint[] {
  const distanceIn = (box: Box): Distance | undefined => {
    const distance = distanceTo(body, box);
    return distance && ((p) => distance([p[0], p[1], z]));
  };
  const low = body.bounds.min.slice(0, 2).map((x) => Math.max(x, 0) - 1.5 * spacing);
  const [nx, ny] = size.map((length, axis) =>
    Math.max(1, Math.ceil((Math.min(body.bounds.max[axis], length) - low[axis]) / spacing) + 3),
  );
  const place = ([x, y]: Point): Point => [low[0] + x * spacing, low[1] + y * spacing];
  const depth = new Float64Array(nx * ny).fill(-spacing);
  for (let y0 = 0; y0 < ny; y0 += TILE)
    for (let x0 = 0; x0 < nx; x0 += TILE) {
      const distance = distanceIn(boxAround([place([x0, y0]), place([x0 + TILE, y0 + TILE])], 2 * spacing));
      for (let y = y0; distance && y < Math.min(y0 + TILE, ny); y++)
        for (let x = x0; x < Math.min(x0 + TILE, nx); x++) depth[x + nx * y] = -distance(place([x, y]));
    }
  const rings = contours().size([nx, ny]).contour(Array.from(depth), 0).coordinates.flat();
  return rings.flat().flatMap(([x, y]) => {
    const near = place([x - 0.5, y - 0.5]); // the library puts sample k at k + ½
    const distance = distanceIn(boxAround([near], 2 * spacing));
    if (!distance || near.some((value, axis) => value < 0 || value > size[axis])) return [];
    const h = spacing / 4;
    const slope = near.map(
      (value, axis) => distance(near.with(axis, value + h)) - distance(near.with(axis, value - h)),
    );
    const normal = times(slope, 1 / (Math.hypot(...slope) || 1));
    return [{ at: minus(near, times(normal, distance(near))), normal }];
  });
}

const known = new WeakMap<Body, { key: string; points: SurfacePoint[] }>();

/** Points about `spacing` apart on the part of a body's surface that lies within a domain of this size. */
export function outlineOf(body: Body, size: Point, spacing: number, z?: number): SurfacePoint[] {
  const key = `${size.join()} ${spacing} ${z}`;
  if (known.get(body)?.key !== key) known.set(body, { key, points: trace(body, size, spacing, z) });
  return known.get(body)!.points;
}
