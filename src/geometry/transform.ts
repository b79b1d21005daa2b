/** Moving, turning and resizing obstacles. */
import { attitudeOf } from './attitude.ts';
import { type Body, type Obstacle, pivotOf } from './bodies.ts';
import { type Posed, poseOf } from './solids.ts';
import { minus, plus, type Point, times, turned } from './space.ts';

export interface Motion {
  readonly about: Point;
  /** Anticlockwise, in degrees. */
  readonly turn?: number;
  /** What `turn` is about. Flat shapes can turn only about z, which is the default. */
  readonly axis?: number;
  readonly scale?: number;
  readonly shift?: Point;
}

/** Keeps scenes short and readable; far finer than any grid. */
export const tidy = (x: number): number => Math.round(x * 1e4) / 1e4 + 0;
const tidyAngle = (angle: number): number => tidy(angle - 360 * Math.round(angle / 360));

function turnedSolid(solid: Posed, turn: number, axis: number): Pick<Posed, 'angle' | 'yaw' | 'roll'> {
  const sense = solid.shape === 'wing' ? -1 : 1;
  if (axis === 2) return { angle: tidyAngle(solid.angle + sense * turn) };
  const { angle, yaw, roll } = attitudeOf(poseOf(solid).axes.map((own) => turned(own, turn, axis)));
  return { angle: tidy(sense * angle), yaw: tidy(yaw), roll: tidy(roll) };
}

export function transformed(
  obstacle: Obstacle,
  { about, turn = 0, axis = 2, scale = 1, shift = [] }: Motion,
): Obstacle {
  const place = (point: Point): Point => {
    const pivot = point.map((x, k) => about[k] ?? x);
    return plus(times(turned(minus(point, pivot), turn, axis), scale), pivot).map((x, k) =>
      tidy(x + (shift[k] ?? 0)),
    );
  };
  const posed = (solid: Posed): Pick<Posed, 'center' | 'angle'> => ({
    center: place(solid.center),
    ...turnedSolid(solid, turn, axis),
  });
  const grow = (length: number): number => Math.max(tidy(length * scale), 1e-4);
  switch (obstacle.shape) {
    case 'circle':
    case 'sphere':
      return { ...obstacle, center: place(obstacle.center), radius: grow(obstacle.radius) };
    case 'box':
      return { ...obstacle, ...posed(obstacle), size: obstacle.size.map(grow) };
    case 'wing':
      return { ...obstacle, ...posed(obstacle), chord: grow(obstacle.chord), span: grow(obstacle.span) };
    case 'mesh':
      return { ...obstacle, ...posed(obstacle), length: grow(obstacle.length) };
    case 'cylinder':
      return {
        ...obstacle,
        from: place(obstacle.from),
        to: place(obstacle.to),
        radius: grow(obstacle.radius),
      };
    case 'rectangle':
      return {
        ...obstacle,
        center: place(obstacle.center),
        size: obstacle.size.map(grow),
        angle: tidyAngle(obstacle.angle + turn),
      };
    case 'airfoil':
      return {
        ...obstacle,
        center: place(obstacle.center),
        chord: grow(obstacle.chord),
        angle: tidyAngle(obstacle.angle - turn),
      };
    case 'stroke':
      return { ...obstacle, points: obstacle.points.map(place), radius: grow(obstacle.radius) };
    case 'polygon':
      return { ...obstacle, points: obstacle.points.map(place) };
  }
}

/** The list with one body moved, about its pivot unless `motion` says otherwise. Erasers that all bodies share stay. */
export const withBodyMoved = (
  obstacles: readonly Obstacle[],
  body: Body,
  motion: Partial<Motion>,
): Obstacle[] =>
  obstacles.map((obstacle) =>
    (obstacle.partOf ?? obstacle.id) === body.id
      ? transformed(obstacle, { about: pivotOf(body), ...motion })
      : obstacle,
  );

/** Nose up, in degrees, for a stream along +x. A shape with no angle of its own is at 0 as it was drawn. */
export function angleOfAttack({ parts: [first] }: Body): number {
  if (first.shape === 'airfoil' || first.shape === 'wing') return first.angle;
  return 'angle' in first ? 0 - first.angle : 0;
}
