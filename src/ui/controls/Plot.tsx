import { Download } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Chart, Curve } from '../../geometry/chart.ts';
import { chartRows, toCsv } from '../../measure/csv.ts';
import { download } from '../download.ts';
import { figure } from '../numbers.ts';
import { useUi } from '../state/ui.ts';
import { IconButton } from './IconButton.tsx';

const SERIES_COLOURS = 4;

/** Measured curves take the colours in turn; references are all in the colour of text. */
function colourOf({ curves }: Chart, curve: Curve): string {
  const rank = curves.filter(({ reference }) => !reference).indexOf(curve);
  return rank < 0 ? '--text' : `--series-${rank % SERIES_COLOURS}`;
}

/** The fewest digits that tell the ticks apart. */
function tickTexts(ticks: (number | null)[]): string[] {
  const texts = (digits: number): string[] =>
    ticks.map((tick) =>
      tick === null
        ? ''
        : figure(Math.abs(tick) < 1e-12 ? 0 : tick, digits)
            .replace(/(\.\d*?)0+$/, '$1')
            .replace(/\.$/, ''),
    );
  return texts([3, 4, 5, 6].find((digits) => new Set(texts(digits)).size === new Set(ticks).size) ?? 6);
}

const MANTISSAS = [[1, 1.5, 2, 3, 4, 5, 6, 8], [1, 2, 5], [1]];

/** As many round ticks as there is room for. */
const LOG_AXIS: uPlot.Axis = {
  filter: (_, ticks) => ticks,
  splits({ bbox }, axis, min, max) {
    const room = (axis === 0 ? bbox.width / 36 : bbox.height / 15) / devicePixelRatio;
    const powers = Array.from(
      { length: Math.ceil(Math.log10(max / min)) + 1 },
      (_, k) => 10 ** (Math.floor(Math.log10(min)) + k),
    );
    const sets = MANTISSAS.map((steps) =>
      powers
        .flatMap((power) => steps.map((step) => step * power))
        .filter((tick) => tick >= min && tick <= max),
    );
    const ticks = sets.find(({ length }) => length <= room + 1) ?? sets.at(-1)!;
    return ticks.filter((_, k) => k % Math.ceil(ticks.length / (room + 1)) === 0);
  },
};

function optionsFor(chart: Chart, host: HTMLElement): uPlot.Options {
  const style = getComputedStyle(host);
  const colour = (name: string): string => style.getPropertyValue(name);
  const font = `11px ${style.fontFamily}`;
  const axis: uPlot.Axis = {
    font,
    stroke: colour('--muted'),
    grid: { stroke: colour('--line'), width: 1 },
    ticks: { show: false },
    gap: 4,
    values: (_, ticks) => tickTexts(ticks),
  };
  const padded = (_: uPlot, min: number, max: number): uPlot.Range.MinMax => {
    // A level trace is shown as level, and not magnified until its rounding errors fill the plot.
    const margin = Math.max(0.08 * (max - min), 0.01 * Math.max(Math.abs(min), Math.abs(max)), 1e-4);
    return [min - margin, max + margin];
  };
  const roomy = (_: uPlot, min: number, max: number): uPlot.Range.MinMax => [min / 1.15, max * 1.15];
  return {
    width: host.clientWidth,
    height: host.clientHeight,
    padding: [8, 12, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, ...(chart.logX && { distr: 3, range: roomy }) },
      y: chart.logY ? { distr: 3, range: roomy } : { range: padded },
    },
    axes: [
      { ...axis, size: 20, space: 50, ...(chart.logX && LOG_AXIS) },
      {
        ...axis,
        ...(chart.logY && LOG_AXIS),
        space: 26,
        size: (_, texts) => 10 + 6.5 * Math.max(4, ...(texts ?? []).map((text) => text.length)),
      },
    ],
    series: [
      {},
      ...chart.curves.map((curve): uPlot.Series => {
        const stroke = colour(colourOf(chart, curve));
        const fill = curve.reference ? 'transparent' : stroke;
        const points = {
          show: curve.reference === true || curve.points === true,
          size: 7,
          width: 1.3,
          stroke,
          fill,
        };
        return { stroke, width: 1.8, points, ...(curve.reference && { paths: () => null }) };
      }),
    ],
  };
}

export function Plot({ chart }: { chart: Chart }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const plot = useRef<{ look: string; view: uPlot }>(undefined);
  const theme = useUi((state) => state.theme);

  useEffect(() => {
    const look = JSON.stringify([
      theme,
      chart.logX,
      chart.logY,
      chart.curves.map(({ reference, points }) => [reference, points]),
    ]);
    const data = uPlot.join(chart.curves.map(({ x, y }) => [[...x], [...y]]));
    if (plot.current?.look === look) return plot.current.view.setData(data);
    plot.current?.view.destroy();
    plot.current = { look, view: new uPlot(optionsFor(chart, host.current!), data, host.current!) };
  }, [chart, theme]);

  useEffect(() => {
    const sizes = new ResizeObserver(([{ contentRect }]) => plot.current?.view.setSize(contentRect));
    sizes.observe(host.current!);
    return () => {
      sizes.disconnect();
      plot.current?.view.destroy();
      plot.current = undefined;
    };
  }, []);

  return (
    <figure className="plot">
      <figcaption>
        <span className="axis">{chart.y}</span>
        {chart.curves.length > 1 &&
          chart.curves.map((curve, k) => (
            <span key={k} className="key">
              <i
                className={curve.reference ? 'ring' : ''}
                style={{ color: `var(${colourOf(chart, curve)})` }}
              />
              {curve.label}
            </span>
          ))}
      </figcaption>
      <div ref={host} className="canvas" role="img" aria-label={`${chart.y} against ${chart.x}`} />
      <span className="axis across">{chart.x}</span>
      <IconButton
        label="Save as CSV"
        icon={Download}
        className="small"
        onClick={() => download(chart.y, 'csv', `\ufeff${toCsv(chartRows(chart))}`)}
      />
    </figure>
  );
}
