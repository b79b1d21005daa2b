import type { OVERLAYS as NAMES } from '../../scene/schema.ts';
import type { Ribbons } from '../ribbons.ts';
import { slot } from '../slot.ts';
import { arrows } from './arrows.ts';
import { grid } from './grid.ts';
import type { Moment, Overlay } from './overlay.ts';
import { smoke } from './smoke.ts';
import { streamlines } from './streamlines.ts';
import { tracers } from './tracers.ts';

export type OverlayName = (typeof NAMES)[number];

export const OVERLAYS: Record<OverlayName, { readonly label: string; readonly create?: () => Overlay }> = {
  tracers: { label: 'Tracers', create: tracers },
  smoke: { label: 'Smoke', create: smoke },
  streamlines: { label: 'Streamlines', create: streamlines },
  arrows: { label: 'Arrows', create: arrows },
  grid: { label: 'Grid', create: grid },
  none: { label: 'No overlay' },
};

/** Moves an overlay along, and starts it afresh when it or its key changes. */
export function overlayKeeper(): (
  key: readonly unknown[],
  name: OverlayName,
  moment: Moment,
  ribbons: Ribbons,
) => void {
  const held = slot<Overlay | undefined>();
  let last: Overlay | undefined;
  return (key, name, moment, ribbons) => {
    const overlay = held([...key, name], () => OVERLAYS[name].create?.());
    overlay?.(overlay === last ? moment : { ...moment, elapsed: 0 }, ribbons);
    last = overlay;
  };
}
