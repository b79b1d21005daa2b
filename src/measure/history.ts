/** What the instruments have read over time. */
import type { Reading } from './fields.ts';

/** Forces over ½ρU²A and torque over ½ρU²AL, with A the body's reference area. */
export interface Coefficients {
  readonly drag: number;
  readonly lift: number;
  /** Anticlockwise about z. */
  readonly torque: number;
  /** The force along z, and the torques about x and y. They are zero in two dimensions. */
  readonly side: number;
  readonly roll: number;
  readonly yaw: number;
}

export interface Sample {
  readonly time: number;
  readonly bodies: ReadonlyMap<string, Coefficients>;
  /** A probe inside a body has no entry. */
  readonly probes: ReadonlyMap<string, Reading>;
}

type Columns<Name extends string> = Record<Name | 'time', number[]>;
export type BodyHistory = Columns<keyof Coefficients>;
export type ProbeHistory = Columns<'pressure' | 'u' | 'v' | 'w'>;

export class History {
  readonly bodies = new Map<string, BodyHistory>();
  readonly probes = new Map<string, ProbeHistory>();

  /** At least the last `capacity` samples are kept. */
  constructor(private readonly capacity = Infinity) {}

  add({ time, bodies, probes }: Sample): void {
    this.append(this.bodies, bodies, (coefficients) => ({ time, ...coefficients }));
    this.append(this.probes, probes, ({ pressure, velocity: [u, v, w = 0] }) => ({
      time,
      pressure,
      u,
      v,
      w,
    }));
  }

  private append<Name extends string, Value>(
    tables: Map<string, Record<Name, number[]>>,
    readings: ReadonlyMap<string, Value>,
    rowOf: (value: Value) => Record<Name, number>,
  ): void {
    for (const id of tables.keys()) if (!readings.has(id)) tables.delete(id);
    for (const [id, reading] of readings) {
      const table = tables.get(id) ?? ({} as Record<Name, number[]>);
      tables.set(id, table);
      for (const [name, value] of Object.entries<number>(rowOf(reading))) {
        const column = (table[name as Name] ??= []);
        if (column.push(value) > 1.25 * this.capacity) column.splice(0, column.length - this.capacity);
      }
    }
  }
}
