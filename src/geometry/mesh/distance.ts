/** The signed distance to a mesh. It is asked many thousand times in an edit, so it works in scalars. */
import type { Point } from '../space.ts';
import type { Mesh } from './mesh.ts';
import { type Branch, treeOver } from './tree.ts';

/** Directions that no modeller's edges lie along. A majority of them decides, in case one slips through a seam. */
const RAYS = [
  [0.8191, 0.4513, 0.3541],
  [-0.3307, 0.8623, -0.3835],
  [0.2897, -0.4171, -0.8615],
];

/** The squared distance from the origin to the segment from a along e. */
function toEdge(ax: number, ay: number, az: number, ex: number, ey: number, ez: number): number {
  const t = Math.min(Math.max(-(ax * ex + ay * ey + az * ez) / (ex * ex + ey * ey + ez * ez || 1), 0), 1);
  return (ax + t * ex) ** 2 + (ay + t * ey) ** 2 + (az + t * ez) ** 2;
}

class Surveyor {
  private readonly root: Branch;
  /** The point in question, then a triangle's first corner as seen from it, and its two edges from there. */
  private readonly p = new Float64Array(3);
  private readonly t = new Float64Array(9);
  private nearest = 0;
  private least = 0;
  private last = 0;

  constructor(private readonly mesh: Mesh) {
    this.root = treeOver(mesh);
  }

  /** Questions come in clusters, so the last answer gives a first guess, and often the sign. */
  distance(point: Point): number {
    const { p } = this;
    const moved = Math.sqrt((point[0] - p[0]) ** 2 + (point[1] - p[1]) ** 2 + (point[2] - p[2]) ** 2);
    p.set(point);
    this.least = this.toTriangle(this.nearest);
    this.approach(this.root);
    const distance = Math.sqrt(this.least);
    // Two balls that hold no surface, and overlap, are on the same side of it.
    const sameSide = this.last !== 0 && moved < 0.999 * (Math.abs(this.last) + distance);
    const inside = sameSide ? this.last < 0 : this.isInside();
    return (this.last = inside ? -distance : distance);
  }

  private look(triangle: number): void {
    const { p, t } = this;
    const { positions, indices } = this.mesh;
    for (let axis = 0; axis < 3; axis++) {
      const first = positions[3 * indices[3 * triangle] + axis];
      t[axis] = first - p[axis];
      t[3 + axis] = positions[3 * indices[3 * triangle + 1] + axis] - first;
      t[6 + axis] = positions[3 * indices[3 * triangle + 2] + axis] - first;
    }
  }

  private dot(a: number, b: number): number {
    const { t } = this;
    return t[a] * t[b] + t[a + 1] * t[b + 1] + t[a + 2] * t[b + 2];
  }

  /** Squared, as is `toBox`. */
  private toTriangle(triangle: number): number {
    this.look(triangle);
    const { t } = this;
    const ee = this.dot(3, 3),
      ef = this.dot(3, 6),
      ff = this.dot(6, 6),
      ae = this.dot(0, 3),
      af = this.dot(0, 6);
    const u = (ef * af - ff * ae) / (ee * ff - ef * ef);
    const v = (ef * ae - ee * af) / (ee * ff - ef * ef);
    if (u >= 0 && v >= 0 && u + v <= 1)
      return (
        (t[0] + u * t[3] + v * t[6]) ** 2 +
        (t[1] + u * t[4] + v * t[7]) ** 2 +
        (t[2] + u * t[5] + v * t[8]) ** 2
      );
    return Math.min(
      toEdge(t[0], t[1], t[2], t[3], t[4], t[5]),
      toEdge(t[0], t[1], t[2], t[6], t[7], t[8]),
      toEdge(t[0] + t[3], t[1] + t[4], t[2] + t[5], t[6] - t[3], t[7] - t[4], t[8] - t[5]),
    );
  }

  private toBox({ box }: Branch): number {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++)
      sum += Math.max(box[axis] - this.p[axis], this.p[axis] - box[3 + axis], 0) ** 2;
    return sum;
  }

  private approach({ children, members }: Branch): void {
    if (children.length > 0) {
      const first = this.toBox(children[0]);
      const second = this.toBox(children[1]);
      if (Math.min(first, second) < this.least) this.approach(children[first < second ? 0 : 1]);
      if (Math.max(first, second) < this.least) this.approach(children[first < second ? 1 : 0]);
      return;
    }
    for (let k = 0; k < members.length; k++) {
      const squared = this.toTriangle(members[k]);
      if (squared >= this.least) continue;
      this.least = squared;
      this.nearest = members[k];
    }
  }

  private isInside(): boolean {
    const votes = (k: number): boolean => this.exits(this.root, RAYS[k]) > 0;
    const first = votes(0);
    return first === votes(1) ? first : votes(2);
  }

  /** How many more times a ray leaves a solid than enters one, which also counts solids that overlap as one. */
  private exits({ box, children, members }: Branch, ray: readonly number[]): number {
    let near = 0;
    let far = Infinity;
    for (let axis = 0; axis < 3; axis++) {
      const low = (box[axis] - this.p[axis]) / ray[axis];
      const high = (box[3 + axis] - this.p[axis]) / ray[axis];
      near = Math.max(near, Math.min(low, high));
      far = Math.min(far, Math.max(low, high));
    }
    if (near > far + 1e-9) return 0;
    if (children.length > 0) return this.exits(children[0], ray) + this.exits(children[1], ray);
    let count = 0;
    for (const triangle of members) if (triangle < this.mesh.enclosing) count += this.crossing(triangle, ray);
    return count;
  }

  /** 1 out through the triangle, -1 in, and 0 for a miss, by Cramer's rule. */
  private crossing(triangle: number, [x, y, z]: readonly number[]): number {
    this.look(triangle);
    const { t } = this;
    const volume = (px: number, py: number, pz: number, a: number, b: number): number =>
      px * (t[a + 1] * t[b + 2] - t[a + 2] * t[b + 1]) +
      py * (t[a + 2] * t[b] - t[a] * t[b + 2]) +
      pz * (t[a] * t[b + 1] - t[a + 1] * t[b]);
    const facing = volume(x, y, z, 3, 6);
    const u = volume(x, y, z, 6, 0) / facing;
    const v = volume(x, y, z, 0, 3) / facing;
    return u >= 0 && v >= 0 && u + v <= 1 && volume(t[0], t[1], t[2], 3, 6) / facing > 0
      ? Math.sign(facing)
      : 0;
  }
}

const surveyors = new WeakMap<Mesh, Surveyor>();

/** In the mesh's own units. Sheets have no inside. */
export function distanceToMesh(mesh: Mesh, point: Point): number {
  if (!surveyors.has(mesh)) surveyors.set(mesh, new Surveyor(mesh));
  return surveyors.get(mesh)!.distance(point);
}
