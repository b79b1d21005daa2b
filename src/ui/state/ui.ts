/** How the scene is being looked at and handled. None of this can be undone. */
import { create } from 'zustand';
import type { Point } from '../../geometry/space.ts';
import type { Ranges } from '../../render/artist.ts';
import type { OverlayName } from '../../render/overlays/index.ts';
import type { Theme } from '../../render/palettes.ts';
import type { ViewName } from '../../render/views.ts';
import { InputError } from '../../scene/scene.ts';
import type { Failure } from '../../worker/link.ts';

export type ToolName =
  | 'select'
  | 'brush'
  | 'eraser'
  | 'circle'
  | 'rectangle'
  | 'line'
  | 'airfoil'
  | 'stir'
  | 'probe'
  | 'line-probe'
  | 'lens';
export type PanelName = 'measure' | 'sweep' | 'method' | 'setup';
export type DialogName = 'gallery' | 'validation' | 'help';
export const CHROMES = ['full', 'minimal', 'none'] as const;

export interface Selection {
  readonly kind: 'body' | 'probe' | 'line';
  readonly id: string;
}

interface UiState {
  readonly tool: ToolName;
  /** The width of the brush, the eraser and the finger, in pixels. */
  readonly brush: number;
  readonly selection?: Selection;
  readonly view: ViewName;
  readonly overlay: OverlayName;
  readonly theme: Theme;
  readonly chrome: (typeof CHROMES)[number];
  readonly playing: boolean;
  /** Times the scene's normal rate. */
  readonly speed: number;
  /** Sweeps and checks under way. The flow rests meanwhile, to leave them the processor. */
  readonly jobs: number;
  readonly panel?: PanelName;
  readonly dialog?: DialogName;
  readonly lens?: Point;
  /** What the legends show. */
  readonly ranges: Ranges;
  readonly notice?: { readonly text: string };
  readonly failure?: Failure;
}

export const BRUSH_RANGE = { min: 6, max: 160 };

export const useUi = create<UiState>(() => ({
  tool: 'brush',
  brush: 32,
  view: 'vorticity',
  overlay: 'tracers',
  theme: 'dark',
  chrome: 'full',
  playing: true,
  speed: 1,
  jobs: 0,
  ranges: {},
}));

export const setUi = (change: Partial<UiState>): void => useUi.setState(change);
export const notify = (text: string): void => setUi({ notice: { text } });

/** The message of the `InputError` that an action throws, if it does. */
export function refusalOf(action: () => void): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Does something that may be refused, and shows the reason if it is. */
export function attempt(action: () => void): void {
  const refusal = refusalOf(action);
  if (refusal) notify(refusal);
}
