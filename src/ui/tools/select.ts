/** Picking things up, and the handles that turn and resize them. */
import { MousePointer2 } from 'lucide-react';
import { type Body, type Obstacle, pivotOf } from '../../geometry/bodies.ts';
import { bodyAt } from '../../geometry/picking.ts';
import { squaredDistanceToSegment } from '../../geometry/shapes.ts';
import { distanceBetween, minus, plus, type Point, times, turned } from '../../geometry/space.ts';
import { angleOfAttack, tidy } from '../../geometry/transform.ts';
import type { Scene } from '../../scene/scene.ts';
import { bodiesIn, currentScene, edit } from '../state/scene.ts';
import {
  replaced,
  selectedIn,
  shiftSelection,
  transformSelection,
  withinDomain,
} from '../state/selection.ts';
import { type Selection, setUi } from '../state/ui.ts';
import { aimedFrom, headingOf, snapped } from './shapes.ts';
import { type Pointer, REACH, SLIP, type Tool } from './tool.ts';

export interface Handle {
  readonly kind: 'turn' | 'size';
  readonly at: Point;
  /** Where its stalk starts, if it has one. */
  readonly root?: Point;
  move(pointer: Pointer): void;
}

const STALK_PX = 36;
const SMALLEST_PX = 4;

function turnHandle(scene: Scene, body: Body, root: Point, pixel: number): Handle {
  const [pivot, angle] = [pivotOf(body), angleOfAttack(body)];
  const arm = minus(root, pivot);
  return {
    kind: 'turn',
    root,
    at: plus(root, times(arm, (STALK_PX * pixel) / Math.hypot(...arm))),
    move(pointer) {
      const turn = headingOf(minus(pointer.at, pivot)) - headingOf(arm);
      transformSelection({ turn: angle - snapped(angle - turn, pointer) }, scene);
    },
  };
}

function sizeHandle(scene: Scene, body: Body, at: Point): Handle {
  const reach = (point: Point): number => distanceBetween(point, pivotOf(body));
  const move = (pointer: Pointer): void =>
    transformSelection(
      { scale: Math.max(reach(pointer.at), SMALLEST_PX * pointer.pixel) / reach(at) },
      scene,
    );
  return { kind: 'size', at, move };
}

const endHandles = (ends: readonly Point[], onMove: (ends: number[][]) => void): Handle[] =>
  ends.map((at, k) => ({
    kind: 'size',
    at,
    move: (pointer) => onMove(ends.with(k, aimedFrom(ends[1 - k], pointer)).map((end) => end.map(tidy))),
  }));

function bodyHandles(scene: Scene, body: Body, pixel: number): Handle[] {
  const { parts, bounds } = body;
  const only = parts.length === 1 ? parts[0] : undefined;
  const put = (part: Obstacle): void => edit({ obstacles: replaced(scene.obstacles, part) });
  if (only?.shape === 'circle')
    return [sizeHandle(scene, body, plus(only.center, turned([only.radius, 0], -45)))];
  if (only?.shape === 'stroke' && only.points.length === 2)
    return endHandles(only.points, (points) => put({ ...only, points }));
  if (only?.shape === 'airfoil') {
    const half = turned([only.chord / 2, 0], -only.angle);
    return [
      turnHandle(scene, body, minus(only.center, half), pixel),
      sizeHandle(scene, body, plus(only.center, half)),
    ];
  }
  if (only?.shape === 'rectangle') {
    const { center, size, angle } = only;
    const place = (x: number, y: number): Point =>
      plus(center, turned([(x * size[0]) / 2, (y * size[1]) / 2], angle));
    const move = ({ at }: Pointer): void =>
      put({
        ...only,
        size: turned(minus(at, center), -angle).map((x) =>
          tidy(Math.max(2 * Math.abs(x), SMALLEST_PX * pixel)),
        ),
      });
    return [turnHandle(scene, body, place(-1, 0), pixel), { kind: 'size', at: place(1, -1), move }];
  }
  return [
    turnHandle(scene, body, [pivotOf(body)[0], bounds.max[1]], pixel),
    sizeHandle(scene, body, [bounds.max[0], bounds.min[1]]),
  ];
}

export function handlesIn(scene: Scene, pixel: number): Handle[] {
  const { body, line } = selectedIn(scene);
  if (body) return bodyHandles(scene, body, pixel);
  if (!line) return [];
  return endHandles([line.from, line.to], (ends) => {
    const [from, to] = ends.map((end) => withinDomain(scene, end));
    edit({ lines: replaced(scene.lines, { ...line, from, to }) });
  });
}

function thingAt(scene: Scene, { at, pixel }: Pointer): Selection | undefined {
  const reach = REACH * pixel;
  const found = {
    probe: scene.probes.findLast((probe) => distanceBetween(probe.at, at) < reach),
    line: scene.lines.findLast(({ from, to }) => squaredDistanceToSegment(at, from, to) < (reach / 2) ** 2),
    body: bodyAt(bodiesIn(scene), at, reach),
  };
  const kind = (['probe', 'line', 'body'] as const).find((name) => found[name]);
  return kind && { kind, id: found[kind]!.id };
}

export const select: Tool = {
  label: 'Select',
  key: 'v',
  icon: MousePointer2,
  hint: 'Drag a body to move it, or the fluid to move the view.',
  press(start) {
    const scene = currentScene();
    const handle = handlesIn(scene, start.pixel).find(
      ({ at }) => distanceBetween(at, start.at) < REACH * start.pixel,
    );
    const selection = handle ? undefined : thingAt(scene, start);
    if (!handle) setUi({ selection });
    if (!handle && !selection) return undefined;
    let dragged = false;
    return {
      move(pointer) {
        const shift = minus(pointer.at, start.at);
        dragged ||= Math.hypot(...shift) > SLIP * pointer.pixel;
        if (!dragged) return;
        if (handle) handle.move({ ...pointer, at: plus(handle.at, shift) });
        else shiftSelection(shift, scene);
      },
    };
  },
};
