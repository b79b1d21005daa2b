import type { ReactNode } from 'react';

interface Props {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  readonly value: number;
  readonly onChange: (value: number) => void;
}

export const Slider = ({ label, min, max, step = (max - min) / 200, value, onChange }: Props): ReactNode => (
  <label className="slider">
    <span>{label}</span>
    <input
      type="range"
      {...{ min, max, step, value }}
      onChange={({ target }) => onChange(target.valueAsNumber)}
    />
  </label>
);
