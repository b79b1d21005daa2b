import { Minus, Plus, Scan } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { withUnit } from '../numbers.ts';
import { resetCamera, useCamera, zoom } from '../state/camera.ts';
import { useScene } from '../state/scene.ts';

const BAR_PX = { shortest: 14, longest: 130 };

/** L itself where that fits, and otherwise a round share or multiple of it. */
function barLength(scale: number): number {
  if (scale >= BAR_PX.shortest && scale <= BAR_PX.longest) return 1;
  const decade = 10 ** Math.floor(Math.log10(BAR_PX.longest / scale));
  return Number(
    (decade * [5, 2, 1].find((step) => step * decade * scale <= BAR_PX.longest || step === 1)!).toPrecision(
      1,
    ),
  );
}

/** The scale bar, which shows the length that the Reynolds number refers to, and the zoom that changes it. */
export function Ruler(): ReactNode {
  const scale = useCamera(({ camera }) => camera.scale);
  const moved = useCamera(({ camera, fitted }) => camera !== fitted);
  const meaning = useScene(({ scene: { flow, real } }) =>
    [
      flow.length ?? (flow.reynolds ? 'the length in Re' : 'the unit of length'),
      real && withUnit(real.length, 'm'),
    ]
      .filter(Boolean)
      .join(', '),
  );
  const length = barLength(scale);
  return (
    <div className="ruler">
      <div className="zoom card">
        <IconButton
          label="Zoom out"
          icon={Minus}
          shortcut="−"
          className="small step"
          onClick={() => zoom(1 / 1.4)}
        />
        <IconButton
          label="Zoom in"
          icon={Plus}
          shortcut="+"
          className="small step"
          onClick={() => zoom(1.4)}
        />
        <IconButton
          label="Fit the view"
          icon={Scan}
          shortcut="0"
          className="small"
          disabled={!moved}
          onClick={resetCamera}
        />
      </div>
      <div className="scale card">
        <div>
          <span className="bar" style={{ width: length * scale }} />{' '}
          <b>{length === 1 ? 'L' : `${length} L`}</b>
        </div>
        <span className="meaning">{length === 1 ? meaning : `L: ${meaning}`}</span>
      </div>
    </div>
  );
}
