/** How a solid is turned. */
import { along, degrees, minus, type Point, turned } from './space.ts';

/** In degrees: first `roll` about x, then `yaw` about y, then `angle` about z, each anticlockwise. */
export interface Attitude {
  readonly angle: number;
  readonly yaw?: number;
  readonly roll?: number;
}

/** Where the solid's own x, y and z point. */
export const axesOf = ({ angle, yaw = 0, roll = 0 }: Attitude): number[][] =>
  [0, 1, 2].map((axis) => turned(turned(turned(along(axis), roll, 0), yaw, 1), angle));

export function attitudeOf([x, y, z]: readonly Point[]): Required<Attitude> {
  const level = Math.hypot(x[0], x[1]);
  const yaw = degrees(Math.atan2(-x[2], level));
  // At a yaw of a right angle the other two turns are about the same line, and one of them will do.
  if (level < 1e-6) return { angle: degrees(Math.atan2(-y[0], y[1])), yaw, roll: 0 };
  return { angle: degrees(Math.atan2(x[1], x[0])), yaw, roll: degrees(Math.atan2(y[2], z[2])) };
}

/** A solid's place: the point p of its own is at `origin` + `scale` × Σ p[k] `axes`[k]. */
export interface Pose {
  readonly origin: Point;
  readonly axes: readonly Point[];
  readonly scale: number;
}

export const fromPose = ({ origin, axes: [x, y, z], scale }: Pose, p: Point): number[] =>
  origin.map((start, k) => start + scale * (p[0] * x[k] + p[1] * y[k] + p[2] * z[k]));

export const intoPose = ({ origin, axes, scale }: Pose, p: Point): number[] =>
  axes.map(
    (axis) =>
      ((p[0] - origin[0]) * axis[0] + (p[1] - origin[1]) * axis[1] + (p[2] - origin[2]) * axis[2]) / scale,
  );

/** How a body has moved: its point `about` has gone to `origin`, and it has turned. All have three coordinates. */
export interface Displacement extends Pick<Pose, 'origin' | 'axes'> {
  readonly about: Point;
}

/** The pose of a solid in a body that has moved. */
export function displaced({ about, origin, axes }: Displacement, pose: Pose): Pose {
  const turn = (vector: Point, from: Point = [0, 0, 0]): number[] =>
    fromPose({ origin: from, axes, scale: 1 }, vector);
  return {
    origin: turn(minus(pose.origin, about), origin),
    axes: pose.axes.map((axis) => turn(axis)),
    scale: pose.scale,
  };
}
