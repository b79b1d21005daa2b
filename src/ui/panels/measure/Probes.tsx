import { type ReactNode, useState } from 'react';
import { amplitudeOf, during, peakOf, spectrumOf, summarise } from '../../../measure/signal.ts';
import { Plot } from '../../controls/Plot.tsx';
import { Segments } from '../../controls/Segments.tsx';
import { figure, fixed, withUnit } from '../../numbers.ts';
import { useScales } from '../../real-units.ts';
import { useLive } from '../../state/live.ts';
import { useScene } from '../../state/scene.ts';
import { Facts } from '../Section.tsx';
import { useSubject } from '../subject.tsx';
import { recently } from './recently.ts';

const QUANTITIES = {
  u: { label: 'Along x', axis: 'Velocity along x', unit: 'U' },
  v: { label: 'Along y', axis: 'Velocity along y', unit: 'U' },
  w: { label: 'Along z', axis: 'Velocity along z', unit: 'U' },
  pressure: { label: 'Pressure', axis: 'Pressure', unit: 'ρU²' },
};
/** Below this swing, or this many periods, a spectrum's peak means nothing. */
const [FAINT, FEW_PERIODS] = [1e-3, 2.5];
const HARMONICS_SHOWN = 6;

export function Probes(): ReactNode {
  const scene = useScene((state) => state.scene);
  const [probe, picker] = useSubject('Probe', scene.probes);
  const [quantity, setQuantity] = useState<keyof typeof QUANTITIES>('v');
  const [{ history, since }, scales] = [useLive(), useScales()];
  if (!probe) return <p className="note">Place a probe with the crosshair tool to record the flow there.</p>;
  const columns = history.probes.get(probe.id);
  if (!columns)
    return (
      <>
        {picker}
        <p className="note">No reading: the flow is paused, or the probe is inside a body.</p>
      </>
    );

  const { axis, unit } = QUANTITIES[quantity];
  const shown = recently(columns, scene);
  const signal = during(
    { time: columns.time, values: columns[quantity] },
    Math.max(since, 2 * shown.time[0] - shown.time.at(-1)!),
  );
  const spectrum = spectrumOf(signal);
  const peak = peakOf(spectrum);
  const swings =
    peak * (signal.time.at(-1)! - signal.time[0]) > FEW_PERIODS && amplitudeOf(summarise(signal)) > FAINT;
  const bins = spectrum.frequency.filter((f) => f <= HARMONICS_SHOWN * peak);
  const now = (name: keyof typeof QUANTITIES): number => columns[name].at(-1)!;
  const speed = Math.hypot(now('u'), now('v'), columns.w.at(-1)!);
  return (
    <>
      {picker}
      <Facts
        facts={{
          Speed: `${fixed(speed)} U${scales ? ` = ${withUnit(speed * scales.speed, 'm/s')}` : ''}`,
          Pressure: `${fixed(now('pressure'))} ρU²${scales ? ` = ${withUnit(now('pressure') * scales.pressure, 'Pa')}` : ''}`,
          'Main frequency': swings
            ? `${figure(peak)} U/L${scales ? ` = ${withUnit(peak / scales.time, 'Hz')}` : ''}`
            : 'none so far',
        }}
      />
      <Segments
        label="Quantity"
        options={QUANTITIES}
        without={probe.at.length === 2 ? 'w' : undefined}
        value={quantity}
        onChange={setQuantity}
      />
      <Plot
        chart={{
          x: 'Time (L/U)',
          y: `${axis} (${unit})`,
          curves: [{ label: probe.id, x: shown.time, y: shown[quantity] }],
        }}
      />
      {swings && (
        <Plot
          chart={{
            x: 'Frequency (U/L)',
            y: `Spectrum (${unit})`,
            curves: [{ label: probe.id, x: bins, y: spectrum.amplitude.slice(0, bins.length) }],
          }}
        />
      )}
    </>
  );
}
