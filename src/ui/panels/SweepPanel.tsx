import { type ReactNode, useState } from 'react';
import {
  MAX_SWEEP_POINTS,
  publishedFor,
  type Sweep,
  type SweepPoint,
  sweepValues,
} from '../../experiment/sweep.ts';
import type { Chart, Curve } from '../../geometry/chart.ts';
import { REYNOLDS_RANGE } from '../../scene/schema.ts';
import { playbackRate } from '../../scene/units.ts';
import { NumberEntry } from '../controls/Entry.tsx';
import { JobProgress } from '../controls/JobProgress.tsx';
import { Plot } from '../controls/Plot.tsx';
import { Segments } from '../controls/Segments.tsx';
import { fixed } from '../numbers.ts';
import { jobStore } from '../state/jobs.ts';
import { live } from '../state/live.ts';
import { bodiesIn, comparable, useScene } from '../state/scene.ts';
import { Section } from './Section.tsx';
import { useSubject } from './subject.tsx';

const useSweep = jobStore<{ sweep: Sweep }>();

const AXES = {
  reynolds: {
    label: 'Reynolds number',
    limits: REYNOLDS_RANGE,
    unit: undefined,
    range: { from: 20, to: 200, count: 6 },
  },
  angle: {
    label: 'Angle of attack',
    limits: { min: -180, max: 180 },
    unit: '°',
    range: { from: 0, to: 20, count: 6 },
  },
};
const QUANTITIES = {
  drag: 'Mean drag Cd',
  lift: 'Mean lift Cl',
  liftAmplitude: 'Swing of Cl',
  strouhal: 'Strouhal number f L / U',
};
/** Each run lasts as long as so many seconds of normal playback. */
const RUN_SECONDS = 40;
/** A lift this small is zero but for noise, and not worth a plot. */
const NO_LIFT = 0.02;

function chartsOf(sweep: Sweep, points: readonly SweepPoint[]): Chart[] {
  const published = publishedFor(sweep);
  return Object.entries(QUANTITIES).flatMap(([name, y]) => {
    const key = name as keyof typeof QUANTITIES;
    const known = published.filter((point) => point[key] !== undefined);
    if (!points.some((point) => Math.abs(point[key] ?? 0) > (key === 'drag' ? 0 : NO_LIFT))) return [];
    const curves: Curve[] = [
      {
        label: 'Whorl',
        points: true,
        x: points.map(({ value }) => value),
        y: points.map((point) => point[key]),
      },
    ];
    if (known.length > 0)
      curves.push({
        label: 'Published',
        reference: true,
        x: known.map(({ value }) => value),
        y: known.map((point) => point[key]!),
      });
    return {
      x: sweep.over === 'angle' ? 'Angle of attack (°)' : 'Reynolds number',
      y,
      logX: sweep.over === 'reynolds',
      curves,
    };
  });
}

function Results({ sweep, points }: { sweep: Sweep; points: readonly SweepPoint[] }): ReactNode {
  const sources = [...new Set(publishedFor(sweep).map(({ source }) => source))];
  return (
    <Section title={`${sweep.scene.title}: ${sweep.body}`}>
      {chartsOf(sweep, points).map((chart) => (
        <Plot key={chart.y} chart={chart} />
      ))}
      {sources.length > 0 && <p className="note">Published points: {sources.join('; ')}.</p>}
      <table>
        <thead>
          <tr>
            {[sweep.over === 'angle' ? 'Angle' : 'Re', 'Cd', 'Cl', 'St', 'Numbers'].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {points.map(({ value, drag, lift, strouhal, settled, trust }) => (
            <tr key={value}>
              <td>{value}</td>
              <td>{fixed(drag, 3)}</td>
              <td>{fixed(lift, 3)}</td>
              <td>{strouhal?.toFixed(3) ?? '–'}</td>
              <td>{settled ? trust : 'not settled'}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}

export function SweepPanel(): ReactNode {
  const scene = comparable(useScene());
  const { job, report, start, cancel } = useSweep();
  const [body, picker] = useSubject('Body', bodiesIn(scene));
  const [over, setOver] = useState<Sweep['over']>(body && 'naca' in body.parts[0] ? 'angle' : 'reynolds');
  const [range, setRange] = useState(AXES[over].range);
  const [chosenTime, setUntil] = useState<number>();
  const until = chosenTime ?? Number((RUN_SECONDS * playbackRate(scene)).toPrecision(2));
  const { limits, unit } = AXES[over];

  function run(): void {
    // On the grid that is in view, so that the sweep agrees with the other instruments.
    const resolution =
      live.frame && !live.frame.warming ? live.frame.grid.resolution : scene.domain.resolution;
    const values = [...new Set(sweepValues(over, range.from, range.to, range.count))].sort((a, b) => a - b);
    start({
      sweep: {
        scene: { ...scene, domain: { ...scene.domain, resolution } },
        over,
        values,
        body: body!.id,
        until,
      },
    });
  }

  function changeAxis(axis: Sweep['over']): void {
    setOver(axis);
    setRange(AXES[axis].range);
  }

  return (
    <>
      <Section title="Run the scene over a range">
        {body ? (
          <>
            {picker}
            <Segments label="What to vary" options={AXES} value={over} onChange={changeAxis} />
            <NumberEntry
              label="From"
              unit={unit}
              {...limits}
              value={range.from}
              onChange={(from) => setRange({ ...range, from })}
            />
            <NumberEntry
              label="To"
              unit={unit}
              {...limits}
              value={range.to}
              onChange={(to) => setRange({ ...range, to })}
            />
            <NumberEntry
              label="Runs"
              min={2}
              max={MAX_SWEEP_POINTS}
              value={range.count}
              onChange={(count) => setRange({ ...range, count: Math.round(count) })}
            />
            <NumberEntry
              label="Time for each"
              unit="L/U"
              min={1}
              max={10_000}
              value={until}
              onChange={setUntil}
            />
          </>
        ) : (
          <p className="note">A sweep measures the force on a body. Paint or place one first.</p>
        )}
        {(body || report?.state === 'running') && (
          <JobProgress action="Run the sweep" report={report} onStart={run} onCancel={cancel} />
        )}
      </Section>
      {job && report?.points && report.points.length > 0 && (
        <Results sweep={job.sweep} points={report.points} />
      )}
    </>
  );
}
