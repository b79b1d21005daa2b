/** Colour maps whose lightness changes steadily, in hues that colour-blind readers can tell apart. */
import { lab } from 'd3-color';
import { interpolateInferno, interpolatePuOr, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';

export type Theme = 'light' | 'dark';

export interface Palette {
  /** From 0 to 1, to a CSS colour. */
  readonly colour: (t: number) => string;
  /** Whether its middle stands for zero. */
  readonly signed: boolean;
  /** For what is drawn on top: red, green, blue and opacity from 0 to 1. */
  readonly ink: readonly number[];
  /** A colour for bodies that stands out from the fluid beside them. */
  readonly body: string;
}

/** Straight lines through CIELAB. */
const through =
  (...stops: string[]) =>
  (t: number): string => {
    const k = Math.min(Math.floor(t * (stops.length - 1)), stops.length - 2);
    const [from, to, share] = [lab(stops[k]), lab(stops[k + 1]), t * (stops.length - 1) - k];
    const mix = (channel: 'l' | 'a' | 'b'): number => from[channel] + share * (to[channel] - from[channel]);
    return lab(mix('l'), mix('a'), mix('b')).formatRgb();
  };

const ON_DARK = { signed: true, ink: [1, 1, 1, 0.8], body: '#8b98ad' };
const ON_LIGHT = { signed: true, ink: [0.06, 0.1, 0.2, 0.75], body: '#46546b' };
/** The ends of the ColorBrewer maps are nearly black, which would hide bodies and ink. */
const trimmed = (colour: (t: number) => string) => (t: number) => colour(0.94 - 0.88 * t);

export const PALETTES = {
  magnitude: {
    dark: { ...ON_DARK, signed: false, colour: interpolateViridis },
    light: { ...ON_DARK, body: '#a3aec0', signed: false, colour: interpolateViridis },
  },
  glow: {
    dark: { ...ON_DARK, signed: false, colour: (t) => interpolateInferno(0.15 + 0.85 * t) },
    light: { ...ON_LIGHT, signed: false, colour: (t) => interpolateInferno(0.9 - 0.7 * t) },
  },
  spin: {
    dark: {
      ...ON_DARK,
      colour: through('#b5e6ff', '#3d9df0', '#1f4f9c', '#0d1220', '#8a3325', '#ec7434', '#ffdca6'),
    },
    light: { ...ON_LIGHT, colour: trimmed(interpolateRdBu) },
  },
  level: {
    dark: {
      ...ON_DARK,
      colour: through('#e2d1ff', '#a07cec', '#553b9c', '#0d1220', '#6e4a12', '#d2931d', '#ffe29a'),
    },
    light: { ...ON_LIGHT, colour: trimmed((t) => interpolatePuOr(1 - t)) },
  },
} satisfies Record<string, Record<Theme, Palette>>;
