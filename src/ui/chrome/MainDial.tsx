import type { ReactNode } from 'react';
import { NumberEntry } from '../controls/Entry.tsx';
import { Track } from '../controls/Track.tsx';
import type { Travel } from '../controls/travel.ts';
import { powerOfTen } from '../numbers.ts';
import { useScene } from '../state/scene.ts';
import { mainControlOf } from './main-control.ts';

/** Evenly spaced: powers of ten where the ends are such, and otherwise just the ends. */
function ticksOf(travel: Travel, logarithmic: boolean): string[] {
  const { min, max } = travel;
  if (!logarithmic || !Number.isInteger(min) || !Number.isInteger(max))
    return [min, max].map((end) => String(travel.valueAt(end)));
  const every = max - min > 6 ? 2 : 1;
  return Array.from({ length: (max - min) / every + 1 }, (_, k) => min + every * k).map((k) =>
    k < 4 ? String(10 ** k) : powerOfTen(k),
  );
}

export function MainDial(): ReactNode {
  const { travel, logarithmic, caption, ...control } = mainControlOf(useScene(({ scene }) => scene));
  return (
    <div className="main-dial">
      <NumberEntry {...control} />
      <p className="regime">{caption}</p>
      <Track {...control} travel={travel} caption={caption} />
      <div className="ticks" aria-hidden>
        {ticksOf(travel, logarithmic).map((tick) => (
          <span key={tick}>{tick}</span>
        ))}
      </div>
    </div>
  );
}
