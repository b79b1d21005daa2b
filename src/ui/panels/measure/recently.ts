import type { Scene } from '../../../scene/scene.ts';
import { playbackRate } from '../../../scene/units.ts';

/** Of normal playback. */
const SECONDS_SHOWN = 12;

/** The end of a history, which is what a plot shows. */
export function recently<Columns extends Record<string, number[]> & { time: number[] }>(
  columns: Columns,
  scene: Scene,
): Columns {
  const start = columns.time.at(-1)! - SECONDS_SHOWN * playbackRate(scene);
  const first = columns.time.findIndex((time) => time >= start);
  return Object.fromEntries(
    Object.entries(columns).map(([name, values]) => [name, values.slice(first)]),
  ) as Columns;
}
