/** Lines of any width, as one triangle strip. WebGL's own lines are a pixel wide, and instancing is slow in software. */
import { type Camera, matrixOf } from './camera.ts';

/** x and y on the screen, opacity, and then the distance from the middle and the half-width, in pixels. */
export const VERTEX_FLOATS = 5;
const MAX_VERTICES = 200_000;
const MAX_POINTS = 4096;
/** Pixels added on each side, over which the edge fades. */
const FEATHER = 0.7;

export class Ribbons {
  readonly vertices = new Float32Array(MAX_VERTICES * VERTEX_FLOATS);
  count = 0;
  private readonly points = new Float32Array(4 * MAX_POINTS);
  private length = 0;
  private matrix = [1, 0, 0, 1, 0, 0];

  clear(camera: Camera): void {
    [this.count, this.length, this.matrix] = [0, 0, matrixOf(camera)];
  }

  /** Adds a point of the scene to the present line. `width` is in pixels. */
  to(x: number, y: number, opacity: number, width: number): void {
    if (this.length === MAX_POINTS) return;
    const { points, matrix: m } = this;
    const at = 4 * this.length++;
    points[at] = m[0] * x + m[2] * y + m[4];
    points[at + 1] = m[1] * x + m[3] * y + m[5];
    points[at + 2] = opacity;
    points[at + 3] = width / 2;
  }

  end(): void {
    const { points, length } = this;
    this.length = 0;
    if (length < 2 || this.count + 2 * length + 2 > MAX_VERTICES) return;
    for (let k = 0; k < length; k++) {
      const before = 4 * Math.max(k - 1, 0);
      const after = 4 * Math.min(k + 1, length - 1);
      const dx = points[after] - points[before];
      const dy = points[after + 1] - points[before + 1];
      const inverse = 1 / (Math.sqrt(dx * dx + dy * dy) || 1);
      // The first and last vertices are doubled, which joins one line to the next with triangles of no area.
      if (k === 0) this.vertex(4 * k, dy * inverse, -dx * inverse, 1);
      this.vertex(4 * k, dy * inverse, -dx * inverse, 1);
      this.vertex(4 * k, dy * inverse, -dx * inverse, -1);
      if (k === length - 1) this.vertex(4 * k, dy * inverse, -dx * inverse, -1);
    }
  }

  private vertex(point: number, normalX: number, normalY: number, side: number): void {
    const { points, vertices } = this;
    const at = VERTEX_FLOATS * this.count++;
    const reach = side * (points[point + 3] + FEATHER);
    vertices[at] = points[point] + reach * normalX;
    vertices[at + 1] = points[point + 1] + reach * normalY;
    vertices[at + 2] = points[point + 2];
    vertices[at + 3] = reach;
    vertices[at + 4] = points[point + 3];
  }
}
