import { type CSSProperties, type ReactNode, useState } from 'react';
import { beginGesture, endGesture } from '../state/scene.ts';
import { attempt } from '../state/ui.ts';
import type { Travel } from './travel.ts';

interface Props {
  readonly label: string;
  readonly travel: Travel;
  readonly value: number;
  /** Read out after the value. */
  readonly caption?: string;
  /** It may throw an `InputError`, whose message is then shown. */
  readonly onChange: (value: number) => void;
}

/** A slider for a number in the scene. A drag is one step to undo. */
export function Track({ label, travel, value, caption = '', onChange }: Props): ReactNode {
  const { min, max, step } = travel;
  // Neighbouring positions can round to one number, and the thumb must still get past them.
  const [held, hold] = useState(min);
  const position = travel.valueAt(held) === value ? held : travel.positionOf(value);

  function slide(to: number): void {
    hold(to);
    if (travel.valueAt(to) !== value) attempt(() => onChange(travel.valueAt(to)));
  }

  return (
    <input
      type="range"
      aria-label={`${label} slider`}
      aria-valuetext={`${value}. ${caption}`}
      {...{ min, max, step }}
      value={position}
      style={{ '--filled': (position - min) / (max - min) } as CSSProperties}
      onChange={({ target }) => slide(target.valueAsNumber)}
      onPointerDown={beginGesture}
      onPointerUp={endGesture}
      onPointerCancel={endGesture}
    />
  );
}
