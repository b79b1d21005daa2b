import { type CSSProperties, type ReactNode, useState } from 'react';
import { REYNOLDS_RANGE } from '../../scene/schema.ts';
import { NumberEntry } from '../controls/Entry.tsx';
import { powerOfTen } from '../numbers.ts';
import { beginGesture, endGesture, setReynolds, useScene } from '../state/scene.ts';
import { regimeOf } from './regimes.ts';

const DECADES = Math.log10(REYNOLDS_RANGE.max);
const TICKS = Array.from({ length: DECADES + 1 }, (_, k) => (k < 4 ? String(10 ** k) : powerOfTen(k)));
const reynoldsAt = (position: number): number => Number((10 ** position).toPrecision(2));

export function Reynolds(): ReactNode {
  const reynolds = useScene(({ scene }) => scene.flow.reynolds);
  const regime = useScene(({ scene }) => regimeOf(scene));
  // Neighbouring positions can round to one number, and the thumb must still get past them.
  const [held, hold] = useState(0);
  const position = reynoldsAt(held) === reynolds ? held : Math.max(Math.log10(reynolds), 0);

  function slide(to: number): void {
    hold(to);
    if (reynoldsAt(to) !== reynolds) setReynolds(reynoldsAt(to));
  }

  return (
    <div className="reynolds">
      <NumberEntry
        label="Reynolds number"
        symbol="Re"
        {...REYNOLDS_RANGE}
        value={reynolds}
        onChange={setReynolds}
      />
      <p className="regime">{regime}</p>
      <input
        type="range"
        aria-label="Reynolds number slider"
        aria-valuetext={`${reynolds}. ${regime}`}
        min={0}
        max={DECADES}
        step={0.02}
        value={position}
        style={{ '--filled': position / DECADES } as CSSProperties}
        onChange={({ target }) => slide(target.valueAsNumber)}
        onPointerDown={beginGesture}
        onPointerUp={endGesture}
        onPointerCancel={endGesture}
      />
      <div className="ticks" aria-hidden>
        {TICKS.map((tick) => (
          <span key={tick}>{tick}</span>
        ))}
      </div>
    </div>
  );
}
