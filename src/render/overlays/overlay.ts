import type { Box } from '../../geometry/space.ts';
import type { Zone } from '../../scene/zones.ts';
import type { Ribbons } from '../ribbons.ts';
import type { Wind } from './wind.ts';

export interface Moment {
  readonly wind: Wind;
  readonly zones: readonly Zone[];
  /** Simulated time since the last picture. */
  readonly elapsed: number;
  /** The part of the domain that is in view. */
  readonly view: Box;
  /** The size of a pixel, in L. */
  readonly pixel: number;
  /** Playback at normal speed, in L/U a second. */
  readonly rate: number;
}

/** Something drawn over the colours mostly to show where the fluid goes. It may remember earlier moments. */
export type Overlay = (moment: Moment, ribbons: Ribbons) => void;

/** Evenly scattered numbers from 0 to 1, the same on every run (the R2 sequence of Roberts 2018). */
export const scatter = (n: number, axis: number): number =>
  (0.5 + n * (axis === 0 ? 0.7548776662 : 0.569840291)) % 1;
