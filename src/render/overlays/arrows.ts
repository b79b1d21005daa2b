import type { Ribbons } from '../ribbons.ts';
import type { Overlay } from './overlay.ts';
import type { Wind } from './wind.ts';

/** In pixels. */
const SPACING = 34;
const HEAD = 6.5;

/** A head that points along the wind, with its base `from` pixels ahead of the wind's position. */
export function arrowhead(
  ribbons: Ribbons,
  { x, y, u, v, speed }: Wind,
  from: number,
  pixel: number,
  size = HEAD,
): void {
  const [dx, dy] = [(u * pixel) / speed, (v * pixel) / speed];
  ribbons.to(x + from * dx, y + from * dy, 1, 0.8 * size);
  ribbons.to(x + (from + size) * dx, y + (from + size) * dy, 1, 0);
  ribbons.end();
}

/** Arrows on a square pattern. One for speed U is two thirds of the spacing long, and none is longer than the spacing. */
export const arrows =
  (): Overlay =>
  ({ wind, view: { min, max }, pixel }, ribbons) => {
    const [columns, rows] = [0, 1].map((axis) => Math.round((max[axis] - min[axis]) / (SPACING * pixel)));
    for (let n = 0; n < columns * rows; n++) {
      const x = min[0] + (((n % columns) + 0.5) * (max[0] - min[0])) / columns;
      const y = min[1] + ((Math.floor(n / columns) + 0.5) * (max[1] - min[1])) / rows;
      const length = wind.at(x, y) ? SPACING * Math.min(wind.speed / 1.6, 0.95) : 0;
      if (length < 1) continue;
      const head = Math.min(HEAD, 0.6 * length);
      for (const along of [-length / 2, length / 2 - head])
        ribbons.to(
          x + (along * pixel * wind.u) / wind.speed,
          y + (along * pixel * wind.v) / wind.speed,
          1,
          1.3,
        );
      ribbons.end();
      arrowhead(ribbons, wind, length / 2 - head, pixel, head);
    }
  };
