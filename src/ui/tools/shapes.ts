/** Tools that drag out a shape. A tap gives one of a useful size. */
import { Circle, createLucideIcon, Slash, Square } from 'lucide-react';
import type { Shape } from '../../geometry/shapes.ts';
import {
  between,
  degrees,
  distanceBetween,
  minus,
  plus,
  type Point,
  times,
  turned,
} from '../../geometry/space.ts';
import { tidy } from '../../geometry/transform.ts';
import { currentScene, edit } from '../state/scene.ts';
import { setUi } from '../state/ui.ts';
import { newId, type Pointer, SLIP, type Tool } from './tool.ts';

const SNAP_DEGREES = 15;
const THINNEST_PX = 3;

export const headingOf = ([x, y]: Point): number => degrees(Math.atan2(y, x));
export const snapped = (angle: number, { snap }: Pointer): number =>
  snap ? SNAP_DEGREES * Math.round(angle / SNAP_DEGREES) : Math.round(2 * angle) / 2;

/** The pointer's place, turned about `from` to a round angle if it asks for that. */
export function aimedFrom(from: Point, pointer: Pointer): Point {
  const reach = minus(pointer.at, from);
  return pointer.snap
    ? plus(from, turned(reach, snapped(headingOf(reach), pointer) - headingOf(reach)))
    : pointer.at;
}

interface Placing {
  readonly name: string;
  /** `least` is the smallest size worth having. */
  readonly shape: (from: Point, to: Point, least: number) => Shape;
  /** The drag that a tap stands for, from and to, for a size of 1. */
  readonly tap: readonly [Point, Point];
}

const placing =
  ({ name, shape, tap }: Placing): Tool['press'] =>
  (start) => {
    const { obstacles, domain } = currentScene();
    const id = newId(name, obstacles);
    const place = (from: Point, to: Point): void =>
      edit({
        obstacles: [
          ...obstacles,
          { id, ...shape(from.map(tidy), to.map(tidy), Math.max(tidy(THINNEST_PX * start.pixel), 1e-4)) },
        ],
      });
    let dragged = false;
    return {
      move(pointer) {
        dragged ||= distanceBetween(pointer.at, start.at) > SLIP * pointer.pixel;
        if (dragged) place(start.at, aimedFrom(start.at, pointer));
      },
      release() {
        const size = Math.min(1, Math.min(...domain.size) / 5);
        if (!dragged) place(plus(start.at, times(tap[0], size)), plus(start.at, times(tap[1], size)));
        setUi({ tool: 'select', selection: { kind: 'body', id } });
      },
    };
  };

const middle = (from: Point, to: Point): Point => between(from, to, 0.5).map(tidy);

export const circle: Tool = {
  label: 'Circle',
  key: 'c',
  icon: Circle,
  hint: 'Tap, or drag out from the centre.',
  press: placing({
    name: 'circle',
    shape: (from, to, least) => ({
      shape: 'circle',
      center: from,
      radius: Math.max(tidy(distanceBetween(from, to)), least),
    }),
    tap: [
      [0, 0],
      [0.5, 0],
    ],
  }),
};

export const rectangle: Tool = {
  label: 'Rectangle',
  key: 'r',
  icon: Square,
  hint: 'Tap, or drag from corner to corner.',
  press: placing({
    name: 'rectangle',
    shape: (from, to, least) => ({
      shape: 'rectangle',
      center: middle(from, to),
      size: minus(to, from).map((x) => Math.max(tidy(Math.abs(x)), least)),
      angle: 0,
    }),
    tap: [
      [-0.5, -0.5],
      [0.5, 0.5],
    ],
  }),
};

export const line: Tool = {
  label: 'Line',
  key: 'l',
  icon: Slash,
  hint: 'Drag from end to end for a thin wall.',
  press: placing({
    name: 'line',
    shape: (from, to, least) => ({ shape: 'stroke', points: [from, to], radius: least }),
    tap: [
      [0, -0.5],
      [0, 0.5],
    ],
  }),
};

export const airfoil: Tool = {
  label: 'Airfoil',
  key: 'a',
  icon: createLucideIcon('airfoil', [
    ['path', { d: 'M22 16C15 9 6 6 3 9c-3 4 8 5.5 19 7Z', key: 'outline' }],
  ]),
  hint: 'Tap, or drag from nose to tail.',
  press: placing({
    name: 'airfoil',
    shape(from, to, least) {
      const [nose, tail] = from[0] <= to[0] ? [from, to] : [to, from];
      const chord = Math.max(tidy(distanceBetween(from, to)), least);
      return {
        shape: 'airfoil',
        naca: '2412',
        center: middle(from, to),
        chord,
        angle: Math.round(-headingOf(minus(tail, nose))) + 0,
      };
    },
    tap: [turned([-1.5, 0], -10), turned([1.5, 0], -10)],
  }),
};
