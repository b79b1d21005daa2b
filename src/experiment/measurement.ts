/** The latest readings of a running flow, as plain data. */
import type { History } from '../measure/history.ts';
import { settled } from '../measure/settling.ts';

export interface Readings {
  /** Coefficients as they are now, and their statistics once they have settled. The frequency is in U/L. */
  readonly obstacles: Record<
    string,
    {
      readonly drag: number;
      readonly lift: number;
      readonly settled: {
        readonly drag: number;
        readonly lift: number;
        readonly strouhal: number | null;
      } | null;
    }
  >;
  readonly probes: Record<string, { readonly velocity: readonly number[]; readonly pressure: number }>;
  /** Each model's gauges by the name of its block, and what passes through `sides.NAME` and `obstacles.ID`. */
  readonly models: Record<string, Record<string, number>>;
}

export function readingsOf(
  { bodies, probes, gauges, surfaces }: Pick<History, 'bodies' | 'probes'> & Partial<History>,
  since: number,
  dimension: number,
): Readings {
  const onBodies = Array.from(bodies, ([id, columns]) => {
    const state = settled(columns, since);
    const means = state ? { drag: state.drag.mean, lift: state.lift.mean, strouhal: state.frequency } : null;
    return [id, { drag: columns.drag.at(-1)!, lift: columns.lift.at(-1)!, settled: means }] as const;
  });
  const atProbes = Array.from(
    probes,
    ([id, { u, v, w, pressure }]) =>
      [
        id,
        {
          velocity: [u, v, w].slice(0, dimension).map((values) => values.at(-1)!),
          pressure: pressure.at(-1)!,
        },
      ] as const,
  );
  const ofModels = [...(gauges ?? []), ...(surfaces ?? [])].map(([key, columns]) => [
    key,
    Object.fromEntries(
      Object.entries(columns)
        .filter(([name]) => name !== 'time')
        .map(([name, values]) => [name, values.at(-1)!]),
    ),
  ]);
  return {
    obstacles: Object.fromEntries(onBodies),
    probes: Object.fromEntries(atProbes),
    models: Object.fromEntries(ofModels),
  };
}
