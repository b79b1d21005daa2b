import { blend, densityOf } from '../../geometry/grid.ts';
import type { Point } from '../../geometry/space.ts';
import type { Fields } from '../../measure/fields.ts';

/** A cursor in a flat velocity field. It is read some million times a second, so it allocates nothing. */
export class Wind {
  x = 0;
  y = 0;
  u = 0;
  v = 0;

  constructor(
    private readonly fields: Fields,
    readonly size: Point,
  ) {}

  /** Goes to a point and reads the velocity there. False outside the fluid. */
  at(x: number, y: number): boolean {
    this.x = x;
    this.y = y;
    if (!(x >= 0 && y >= 0 && x <= this.size[0] && y <= this.size[1])) return false;
    const { grid, velocity, solid } = this.fields;
    const nx = grid.shape[0];
    const gx = Math.min(Math.max(x * grid.resolution - grid.offset[0], 0), nx - 1.001);
    const gy = Math.min(Math.max(y * densityOf(grid, 1) - grid.offset[1], 0), grid.shape[1] - 1.001);
    const s = gx - (gx | 0);
    const t = gy - (gy | 0);
    const k = (gx | 0) + nx * (gy | 0);
    this.u = blend(velocity[0], k, nx, s, t);
    this.v = blend(velocity[1], k, nx, s, t);
    return solid[k + (s < 0.5 ? 0 : 1) + (t < 0.5 ? 0 : nx)] === 0;
  }

  get speed(): number {
    return Math.sqrt(this.u * this.u + this.v * this.v);
  }

  /** Moves with the fluid for a time, by the midpoint rule. False once it has left the fluid. */
  drift(time: number): boolean {
    const steps =
      Math.min(Math.ceil((Math.abs(time) * this.speed * this.fields.grid.resolution) / 3), 12) || 1;
    for (let step = 0; step < steps; step++) {
      const { x, y } = this;
      this.at(x + (this.u * time) / (2 * steps), y + (this.v * time) / (2 * steps));
      if (!this.at(x + (this.u * time) / steps, y + (this.v * time) / steps)) return false;
    }
    return true;
  }
}
