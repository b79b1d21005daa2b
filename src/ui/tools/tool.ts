import type { LucideIcon } from 'lucide-react';
import type { Point } from '../../geometry/space.ts';
import { freshId, type Scene } from '../../scene/scene.ts';

export interface Pointer {
  readonly at: Point;
  /** The size of a pixel, in L. */
  readonly pixel: number;
  /** Whether Shift is held, which snaps angles. */
  readonly snap: boolean;
  readonly seconds: number;
}

export interface Drag {
  move?(pointer: Pointer): void;
  release?(pointer: Pointer): void;
}

export interface Tool {
  readonly label: string;
  readonly key: string;
  readonly icon: LucideIcon;
  readonly hint: string;
  /** Whether it has the brush's width. */
  readonly sized?: boolean;
  /** Returning nothing leaves the drag to move the view. */
  press(pointer: Pointer): Drag | undefined;
}

/** In pixels: how near counts as on, and how far a press must travel to be a drag. */
export const REACH = 14;
export const SLIP = 5;

export const newId = (stem: string, items: Scene['obstacles' | 'probes' | 'lines']): string =>
  freshId(stem, new Set(items.map(({ id }) => id)));
