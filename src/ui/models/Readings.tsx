/** What a model's gauges read, and what passes through the surfaces that it holds. */
import type { ReactNode } from 'react';
import { histogramChart } from '../../measure/histogram.ts';
import type { Columns } from '../../measure/history.ts';
import { type Active, withUnitOf } from '../../models/active.ts';
import { Plot } from '../controls/Plot.tsx';
import { figure } from '../numbers.ts';
import { Facts } from '../panels/Section.tsx';
import { useLive } from '../state/live.ts';

const SURFACES_SHOWN = 4;
const latest = (columns: Columns | undefined, name: string, unit = ''): string =>
  columns?.[name]
    ? `${figure(Math.abs(columns[name].at(-1)!) < 1e-6 ? 0 : columns[name].at(-1)!)} ${unit}`
    : '…';

export function Readings({ active: { name, model } }: { active: Active }): ReactNode {
  const { frame, history } = useLive();
  const [gauges, columns] = [Object.entries(model.gauges ?? {}), history.gauges.get(name)];
  const mean = model.holding?.exchange?.mean;
  const surfaces = [...history.surfaces]
    .filter(([, table]) => mean && mean.name in table)
    .slice(0, SURFACES_SHOWN)
    .map(([key, table]) => ({
      label: key.replace(/^sides\.(.*)/, '$1 wall').replace(/^obstacles\./, ''),
      table,
    }));
  const { histogram } = model;
  // The rush at the start would dwarf the rest.
  const later = (values: number[]): number[] => values.slice(values.length >> 2);
  const shown = ({ plotted }: { plotted?: string }, values: number[]): number[] =>
    plotted === 'whole' ? values : later(values);
  return (
    <>
      {histogram && frame?.fields?.carried[histogram] && (
        <Plot chart={histogramChart(frame.fields, histogram, model.quantities[histogram].label)} />
      )}
      {mean && surfaces.length > 0 && (
        <Plot
          chart={{
            x: 'Time (L/U)',
            y: mean.label,
            curves: surfaces.map(({ label, table }) => ({
              label,
              x: later(table.time),
              y: later(table[mean.name]),
            })),
          }}
        />
      )}
      {gauges.map(
        ([key, gauge]) =>
          gauge.plotted &&
          columns && (
            <Plot
              key={key}
              chart={{
                x: 'Time (L/U)',
                y: withUnitOf(gauge),
                curves: [
                  { label: gauge.label, x: shown(gauge, columns.time), y: shown(gauge, columns[key]) },
                ],
              }}
            />
          ),
      )}
      <Facts
        facts={Object.fromEntries([
          ...surfaces.map(({ label, table }) => [`${mean!.symbol}, ${label}`, latest(table, mean!.name)]),
          ...gauges.map(([key, { label, unit }]) => [label, latest(columns, key, unit)]),
        ])}
      />
    </>
  );
}
