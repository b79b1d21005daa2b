/** The range of a legend. It is a round number, and changes only when the flow has wanted another for some time. */
import type { View } from './views.ts';

const ROUND = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];
const SAMPLES = 4000;
/** How far off the range must be, and for how many seconds, before it moves. */
const TOO_SMALL = { ratio: 1.3, seconds: 0.5 };
const TOO_LARGE = { ratio: 0.55, seconds: 3 };
const GLIDE_SECONDS = 0.35;

function roundUp(x: number): number {
  const decade = 10 ** Math.floor(Math.log10(x));
  return Number((decade * ROUND.find((step) => step * decade >= 0.96 * x)!).toPrecision(2));
}

export function wantedRange(view: View, values: Float32Array, solid: Uint8Array): number {
  const sample = new Float32Array(SAMPLES);
  let count = 0;
  // Steps of the golden ratio never fall in line with the rows.
  for (let n = 0; n < SAMPLES; n++) {
    const k = Math.floor(((n * 0.6180339887) % 1) * values.length);
    if (!solid[k]) sample[count++] = Math.abs(values[k]);
  }
  const sorted = sample.subarray(0, count).sort();
  return view.range((share) => sorted[Math.floor(share * (count - 1))] ?? 0);
}

export class SteadyRange {
  /** What the legend says. */
  target: number;
  /** What the colours use: it glides to the target. */
  current: number;
  private waited = 0;

  constructor(wanted: number) {
    this.current = this.target = roundUp(wanted);
  }

  follow(wanted: number, seconds: number): void {
    const ratio = wanted / this.target;
    const fault = ratio > TOO_SMALL.ratio ? TOO_SMALL : ratio < TOO_LARGE.ratio ? TOO_LARGE : undefined;
    this.waited = fault ? this.waited + seconds / fault.seconds : 0;
    if (this.waited >= 1) [this.target, this.waited] = [roundUp(wanted), 0];
    this.current += (this.target - this.current) * (1 - Math.exp(-seconds / GLIDE_SECONDS));
  }
}
