import type { OVERLAYS as NAMES } from '../../scene/schema.ts';
import { arrows } from './arrows.ts';
import type { Overlay } from './overlay.ts';
import { smoke } from './smoke.ts';
import { streamlines } from './streamlines.ts';
import { tracers } from './tracers.ts';

export type OverlayName = (typeof NAMES)[number];

export const OVERLAYS: Record<OverlayName, { readonly label: string; readonly create?: () => Overlay }> = {
  tracers: { label: 'Tracers', create: tracers },
  smoke: { label: 'Smoke', create: smoke },
  streamlines: { label: 'Streamlines', create: streamlines },
  arrows: { label: 'Arrows', create: arrows },
  none: { label: 'Nothing on top' },
};
