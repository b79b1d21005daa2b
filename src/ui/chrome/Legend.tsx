import type { ReactNode } from 'react';
import { VIEWS } from '../../render/views.ts';
import { useUi } from '../state/ui.ts';

const STOPS = 12;

export function Legend(): ReactNode {
  const { label, unit, ends, palette } = VIEWS[useUi(({ view }) => view)];
  const { colour, signed } = palette[useUi(({ theme }) => theme)];
  const range = useUi((state) => state.range);
  const colours = Array.from({ length: STOPS + 1 }, (_, k) => colour(k / STOPS));
  return (
    <figure className="legend card">
      <figcaption>
        <span>{range && (signed ? `−${range}` : 0)}</span>
        <span>
          <b>{label}</b> {unit}
        </span>
        <span>{range}</span>
      </figcaption>
      <div className="ramp" style={{ background: `linear-gradient(to right, ${colours.join()})` }} />
      <div className="ends">
        <span>{ends[0]}</span>
        <span>{ends[1]}</span>
      </div>
    </figure>
  );
}
