/** The keyboard's pointer. Arrows move it; Enter taps with it, or for a brush or a handle puts it down and lifts it again. */
import { create } from 'zustand';
import { plus, type Point } from '../../geometry/space.ts';
import { useCamera } from '../state/camera.ts';
import { beginGesture, endGesture } from '../state/scene.ts';
import { useUi } from '../state/ui.ts';
import { TOOLS } from '../tools/index.ts';
import type { Drag, Pointer, Tool } from '../tools/tool.ts';
import { begin, pointerFor } from './aim.ts';

export const useCrosshair = create<{ pixel?: Point }>(() => ({}));

let held: { tool: Tool; drag: Drag } | undefined;

function pointerAfter(tool: Tool, shift: Point = [0, 0]): Pointer {
  const { width, height } = useCamera.getState().camera;
  const from = useCrosshair.getState().pixel ?? [width / 2, height / 2];
  const pixel = plus(from, shift).map((x, axis) => Math.min(Math.max(x, 0), [width, height][axis]));
  useCrosshair.setState({ pixel });
  return pointerFor(tool, pixel, { shiftKey: false, timeStamp: performance.now() });
}

function lift(): void {
  if (!held) return;
  const { tool, drag } = held;
  held = undefined;
  drag.release?.(pointerAfter(tool));
  endGesture();
}

function putAway(): void {
  lift();
  if (useCrosshair.getState().pixel) useCrosshair.setState({ pixel: undefined });
}

/** False with Select, which has no use for it. */
export function moveCrosshair(shift: Point): boolean {
  const tool = TOOLS[useUi.getState().tool];
  if (tool === TOOLS.select) return false;
  const pointer = pointerAfter(tool, shift);
  held?.drag.move?.(pointer);
  return true;
}

export function pressWithKey(): void {
  const tool = TOOLS[useUi.getState().tool];
  if (held || tool === TOOLS.select) return lift();
  beginGesture();
  const drag = begin(tool, pointerAfter(tool)) ?? {};
  held = { tool, drag };
  if (!tool.sized && !('kind' in drag)) lift();
}

useUi.subscribe(({ tool }, before) => tool !== before.tool && (tool === 'select' ? putAway() : lift()));
addEventListener('pointerdown', putAway, { capture: true });
addEventListener('pointermove', () => held ?? putAway());
