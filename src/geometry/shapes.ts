/** Shapes as signed distances, negative inside. In three dimensions a flat shape spans the domain along z. */
import { nacaOutline } from './naca.ts';
import { type Box, boxAround, minus, plus, type Point, radians, times, turned } from './space.ts';

export type Shape =
  | { readonly shape: 'circle' | 'sphere'; readonly center: Point; readonly radius: number }
  /** `angle` is anticlockwise, in degrees. */
  | {
      readonly shape: 'rectangle' | 'box';
      readonly center: Point;
      readonly size: Point;
      readonly angle: number;
    }
  | { readonly shape: 'polygon'; readonly points: readonly Point[] }
  | { readonly shape: 'stroke'; readonly points: readonly Point[]; readonly radius: number }
  /** `center` is at mid-chord; `angle` is the angle of attack, nose up. */
  | {
      readonly shape: 'airfoil';
      readonly naca: string;
      readonly center: Point;
      readonly chord: number;
      readonly angle: number;
    };

export type ShapeOf<Kind extends Shape['shape']> = Shape & { readonly shape: Kind };

/** A convenient part of a shape. A long stroke is many, so that work stays local to what is near or new. */
export interface Piece {
  readonly bounds: Box;
  /** Equal for pieces that are the same. */
  readonly key: string;
  distance(p: Point): number;
}

/** The squared distance to a segment, over the axes that the segment has. */
export function squaredDistanceToSegment(p: Point, a: Point, b: Point): number {
  let [along, length, squared] = [0, 0, 0];
  for (let axis = 0; axis < a.length; axis++) {
    along += (p[axis] - a[axis]) * (b[axis] - a[axis]);
    length += (b[axis] - a[axis]) ** 2;
  }
  const t = length === 0 ? 0 : Math.min(Math.max(along / length, 0), 1);
  for (let axis = 0; axis < a.length; axis++) squared += (p[axis] - a[axis] - t * (b[axis] - a[axis])) ** 2;
  return squared;
}

const capsule = (a: Point, b: Point, radius: number): Piece => ({
  bounds: boxAround([a, b], radius),
  key: `${a.join()} ${b.join()} ${radius}`,
  distance: (p) => Math.sqrt(squaredDistanceToSegment(p, a, b)) - radius,
});

/** A polygon that crosses itself is filled by the even-odd rule. */
const polygon = (points: readonly Point[]): Piece => ({
  bounds: boxAround(points),
  key: points.join(' '),
  distance(p) {
    let [nearest, inside] = [Infinity, false];
    for (let k = 0, a = points[points.length - 1]; k < points.length; a = points[k++]) {
      const b = points[k];
      nearest = Math.min(nearest, squaredDistanceToSegment(p, a, b));
      if (a[1] > p[1] !== b[1] > p[1] && p[0] < a[0] + ((p[1] - a[1]) * (b[0] - a[0])) / (b[1] - a[1]))
        inside = !inside;
    }
    return inside ? -Math.sqrt(nearest) : Math.sqrt(nearest);
  },
});

function cuboid({ center, size, angle }: ShapeOf<'box'>): Piece {
  const [cos, sin] = [Math.abs(Math.cos(radians(angle))), Math.abs(Math.sin(radians(angle)))];
  const reach = times([cos * size[0] + sin * size[1], sin * size[0] + cos * size[1], size[2]], 0.5);
  return {
    bounds: { min: minus(center, reach), max: plus(center, reach) },
    key: `${center.join()} ${size.join()} ${angle}`,
    distance(p) {
      const beyond = turned(minus(p, center), -angle).map((x, axis) => Math.abs(x) - size[axis] / 2);
      return Math.hypot(...beyond.map((x) => Math.max(x, 0))) + Math.min(Math.max(...beyond), 0);
    },
  };
}

/** The corners of a shape with straight edges, as seen along z. */
export function cornersOf(shape: ShapeOf<'rectangle' | 'box' | 'polygon' | 'airfoil'>): readonly Point[] {
  if (shape.shape === 'polygon') return shape.points;
  if (shape.shape === 'airfoil')
    return nacaOutline(shape.naca).map((p) =>
      plus(turned(times(minus(p, [0.5, 0]), shape.chord), -shape.angle), shape.center),
    );
  const [x, y] = times(shape.size, 0.5);
  return [
    [-x, -y],
    [x, -y],
    [x, y],
    [-x, y],
  ].map((corner) => plus(turned(corner, shape.angle), shape.center));
}

function splitIntoPieces(shape: Shape): Piece[] {
  switch (shape.shape) {
    case 'circle':
    case 'sphere':
      return [capsule(shape.center, shape.center, shape.radius)];
    case 'stroke':
      return shape.points.map((point, k) => capsule(shape.points[Math.max(k - 1, 0)], point, shape.radius));
    case 'box':
      return [cuboid({ ...shape, shape: 'box' })];
    default:
      return [polygon(cornersOf(shape))];
  }
}

const known = new WeakMap<Shape, { pieces: Piece[]; bounds: Box }>();

/** Remembered for each shape object, which is why shapes are never changed in place. */
export function analyse(shape: Shape): { readonly pieces: readonly Piece[]; readonly bounds: Box } {
  let result = known.get(shape);
  if (!result) {
    const pieces = splitIntoPieces(shape);
    result = { pieces, bounds: boxAround(pieces.flatMap(({ bounds }) => [bounds.min, bounds.max])) };
    known.set(shape, result);
  }
  return result;
}
