/** A plot as data, which can cross between threads. */
export interface Curve {
  readonly label: string;
  /** Rising. */
  readonly x: readonly number[];
  /** Null leaves a gap. */
  readonly y: readonly (number | null)[];
  /** Published or exact, not measured. */
  readonly reference?: boolean;
  /** Separate measurements, not a continuous trace. */
  readonly points?: boolean;
}

export interface Chart {
  readonly x: string;
  readonly y: string;
  readonly logX?: boolean;
  readonly logY?: boolean;
  readonly curves: readonly Curve[];
}
