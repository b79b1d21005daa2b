/** Moving, turning and resizing obstacles. */
import { type Body, type Obstacle, pivotOf } from './bodies.ts';
import { minus, plus, type Point, times, turned } from './space.ts';

export interface Motion {
  readonly about: Point;
  /** Anticlockwise, in degrees. */
  readonly turn?: number;
  readonly scale?: number;
  readonly shift?: Point;
}

/** Keeps scenes short and readable; far finer than any grid. */
export const tidy = (x: number): number => Math.round(x * 1e4) / 1e4 + 0;
const tidyAngle = (angle: number): number => tidy(angle - 360 * Math.round(angle / 360));

export function transformed(obstacle: Obstacle, { about, turn = 0, scale = 1, shift }: Motion): Obstacle {
  const place = (point: Point): Point => {
    const moved = plus(times(turned(minus(point, about), turn), scale), about);
    return (shift ? plus(moved, shift) : moved).map(tidy);
  };
  const grow = (length: number): number => Math.max(tidy(length * scale), 1e-4);
  switch (obstacle.shape) {
    case 'circle':
    case 'sphere':
      return { ...obstacle, center: place(obstacle.center), radius: grow(obstacle.radius) };
    case 'rectangle':
    case 'box':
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
  if (first.shape === 'airfoil') return first.angle;
  return 'angle' in first ? 0 - first.angle : 0;
}
