/** What a renderer asks of the part that makes the picture, flat or three-dimensional. */
import type { Body } from '../geometry/bodies.ts';
import type { Plane } from '../geometry/rays.ts';
import type { Scene } from '../scene/scene.ts';
import type { SpaceView } from '../scene/schema.ts';
import type { Frame } from '../worker/protocol.ts';
import type { Camera } from './camera.ts';
import type { Easel } from './easel.ts';
import type { OverlayName } from './overlays/index.ts';
import type { Theme } from './palettes.ts';
import type { LegendName, ViewName } from './views.ts';

/** What is shown of a three-dimensional flow. */
export interface Sights extends Pick<SpaceView, 'volume' | 'share' | 'trails' | 'surfacePressure'> {
  /** The last has the overlay. */
  readonly slices: readonly Plane[];
  readonly rake: NonNullable<SpaceView['rake']>;
}

export interface Look {
  readonly scene: Scene;
  readonly bodies: readonly Body[];
  /** The id of the body to pick out. */
  readonly selected?: string;
  readonly camera: Camera;
  readonly view: ViewName;
  readonly overlay: OverlayName;
  readonly theme: Theme;
  readonly sights: Sights;
}

/** What has passed since the last picture. */
export interface Interval {
  readonly seconds: number;
  /** Simulated time. */
  readonly elapsed: number;
  /** From 0 to 1: how much detail the graphics have time for. */
  readonly detail: number;
}

/** The range of each set of colours in the picture. */
export type Ranges = Partial<Record<LegendName, number>>;

export interface Artist {
  draw(frame: Frame, look: Look, interval: Interval): Ranges;
}

export interface Style {
  readonly context: WebGLContextAttributes;
  readonly extensions: string[];
  /** Whether frames come too unevenly for their rate to tell how the graphics are coping, so that pictures must be timed. */
  readonly timed: boolean;
  create(easel: Easel): Artist;
}

export const BACKGROUND = { dark: [0.106, 0.129, 0.184], light: [0.89, 0.91, 0.937] };
