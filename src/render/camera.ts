/** Where the scene lies in the window. Screen coordinates are CSS pixels from the top left. */
import type { Point } from '../geometry/space.ts';

export interface Camera {
  readonly width: number;
  readonly height: number;
  /** Pixels per L. */
  readonly scale: number;
  /** The point of the scene in the middle of the window. */
  readonly centre: Point;
  /** A quarter turn clockwise, so that a stream runs down a tall window. */
  readonly turned: boolean;
}

export interface Insets {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

/** The six numbers of an affine map from scene to screen, in the order that SVG and canvases take. */
export function matrixOf({ width, height, scale, centre: [x, y], turned }: Camera): number[] {
  const [a, b, c, d] = turned ? [0, scale, scale, 0] : [scale, 0, 0, -scale];
  return [a, b, c, d, width / 2 - a * x - c * y, height / 2 - b * x - d * y];
}

export function toScreen(camera: Camera, [x, y]: Point): number[] {
  const [a, b, c, d, e, f] = matrixOf(camera);
  return [a * x + c * y + e, b * x + d * y + f];
}

export function toScene({ width, height, scale, centre, turned }: Camera, [px, py]: Point): number[] {
  const [right, down] = [(px - width / 2) / scale, (py - height / 2) / scale];
  return turned ? [centre[0] + down, centre[1] + right] : [centre[0] + right, centre[1] - down];
}

/** The camera moved so that a point of the scene lies under a pixel. */
export function pinned(camera: Camera, point: Point, pixel: Point): Camera {
  const under = toScene(camera, pixel);
  return { ...camera, centre: camera.centre.map((x, axis) => x + point[axis] - under[axis]) };
}

export interface Framing {
  readonly size: Point;
  readonly mayTurn: boolean;
  /** The share of each axis that may be cut off to fill the window. */
  readonly mayCrop: Point;
}

/** Fills the window if little enough is lost that way; otherwise shows everything, clear of the controls. */
export function framed(
  { size, mayTurn, mayCrop }: Framing,
  width: number,
  height: number,
  insets: Insets,
): Camera {
  const turned = mayTurn && height > 1.15 * width && size[0] > 1.15 * size[1];
  const room = turned ? [height, width] : [width, height];
  const cover = Math.max(room[0] / size[0], room[1] / size[1]);
  const seen = room.map((pixels) => pixels / cover);
  const middle = size.map((length) => length / 2);
  if (seen.every((length, axis) => length > (1 - mayCrop[axis]) * size[axis] + 1e-9))
    // Of a tunnel's length it is mostly the far wake that goes.
    return {
      width,
      height,
      turned,
      scale: cover,
      centre: [seen[0] / 2 + (size[0] - seen[0]) / 4, middle[1]],
    };

  const free = [
    Math.max(width - insets.left - insets.right, width / 2),
    Math.max(height - insets.top - insets.bottom, height / 2),
  ];
  const scale = Math.min(...(turned ? free.toReversed() : free).map((pixels, axis) => pixels / size[axis]));
  const pixel = [(width + insets.left - insets.right) / 2, (height + insets.top - insets.bottom) / 2];
  return pinned({ width, height, turned, scale, centre: middle }, middle, pixel);
}
