import type { ReactNode } from 'react';
import { type LegendName, LEGENDS } from '../../render/views.ts';
import { keysOf } from '../../scene/schema.ts';
import { useUi } from '../state/ui.ts';

const STOPS = 12;

function Ramp({ name, range }: { name: LegendName; range: number }): ReactNode {
  const { label, unit, ends, palette } = LEGENDS[name];
  const { colour, signed } = palette[useUi(({ theme }) => theme)];
  const colours = Array.from({ length: STOPS + 1 }, (_, k) => colour(k / STOPS));
  return (
    <figure>
      <figcaption>
        <span>{signed ? `−${range}` : 0}</span>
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

export function Legend(): ReactNode {
  const ranges = useUi((state) => state.ranges);
  const ramps = keysOf(LEGENDS).flatMap((name) =>
    ranges[name] ? <Ramp key={name} name={name} range={ranges[name]} /> : [],
  );
  return ramps.length > 0 && <div className="legend card">{ramps}</div>;
}
