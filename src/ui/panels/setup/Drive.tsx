import type { ReactNode } from 'react';
import type { Scene } from '../../../scene/scene.ts';
import { NumberEntry } from '../../controls/Entry.tsx';
import { Toggle } from '../../controls/Toggle.tsx';
import { revise } from '../../state/scene.ts';

export function Drive({ scene: { flow, domain } }: { scene: Scene }): ReactNode {
  const change = (fields: object): void => revise({ flow: { ...flow, ...fields } });
  const { pulse, force = domain.size.map(() => 0) } = flow;
  const push = (axis: number, to: number): void =>
    change({ force: force.with(axis, to).some(Boolean) ? force.with(axis, to) : undefined });
  return (
    <>
      <Toggle
        label="Pulse inlets, pressures and the force"
        value={pulse !== undefined}
        onChange={(on) => change({ pulse: on ? { amplitude: 0.5, period: 6 } : undefined })}
      />
      {pulse && (
        <div className="details">
          <NumberEntry
            label="Mean"
            unit="×"
            min={0}
            max={10}
            value={pulse.mean}
            onChange={(mean) => change({ pulse: { ...pulse, mean } })}
          />
          <NumberEntry
            label="Amplitude"
            unit="×"
            min={0}
            max={10}
            value={pulse.amplitude}
            onChange={(amplitude) => change({ pulse: { ...pulse, amplitude } })}
          />
          <NumberEntry
            label="Period"
            unit="L/U"
            min={0.1}
            max={1000}
            value={pulse.period}
            onChange={(period) => change({ pulse: { ...pulse, period } })}
          />
        </div>
      )}
      {force.map((value, axis) => (
        <NumberEntry
          key={axis}
          label={`Force along ${'xyz'[axis]}`}
          unit="U²/L"
          min={-100}
          max={100}
          value={value}
          onChange={(to) => push(axis, to)}
        />
      ))}
    </>
  );
}
