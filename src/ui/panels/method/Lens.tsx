import { type ReactNode, useState } from 'react';
import { latticeOf } from '../../../scene/coupling.ts';
import { figure, fixed } from '../../numbers.ts';
import { useLive } from '../../state/live.ts';
import { step } from '../../state/playback.ts';
import { useScene } from '../../state/scene.ts';
import { setUi, useUi } from '../../state/ui.ts';
import { Facts } from '../Section.tsx';
import { Formula } from './Formula.tsx';
import { collisionFormulaOf } from './formulas.ts';
import { Populations } from './Populations.tsx';

const STREAMING = String.raw`f_i(x + c_i,\, t + 1) = f_i^*(x,\, t)`;

export function Lens(): ReactNode {
  const scene = useScene((state) => state.scene);
  const placed = useUi(({ lens }) => lens !== undefined);
  const { frame } = useLive();
  /** The step in which the collision has been shown. */
  const [collidedAt, setCollidedAt] = useState<number>();

  if (!placed) {
    const lens = scene.probes[0]?.at ?? scene.domain.size.map((length) => length / 2);
    return (
      <>
        <p className="note">
          Each cell holds a few populations of particles, one for each way to move. A step mixes them and
          passes them on.
        </p>
        <button
          className="button outlined"
          onClick={() => setUi({ lens, tool: 'lens', selection: undefined })}
        >
          Look inside a cell
        </button>
      </>
    );
  }
  if (!frame?.lens) return <p className="note">There is no fluid here. Tap another cell with the lens.</p>;

  const { arriving, leaving, equilibrium, density, velocity } = frame.lens;
  const collided = collidedAt === frame.steps;
  const shown = collided ? leaving : arriving;
  function advance(): void {
    setUi({ playing: false });
    if (collided) step(1);
    else setCollidedAt(frame!.steps);
  }
  return (
    <>
      <Populations lattice={latticeOf(scene)} populations={shown} equilibrium={equilibrium} />
      <p className="note">
        Each arrow is a population over its value at rest. Ticks mark equilibrium.
        {velocity.length === 3 && ' Those that also move along z are not drawn.'}
      </p>
      <div className="job">
        <button className="button primary" onClick={advance}>
          {collided ? 'Stream' : 'Collide'}
        </button>
        <p className="note" aria-live="polite">
          {collided
            ? 'They have relaxed, and density and momentum are as before. Next, each moves to its neighbour.'
            : 'These have just arrived from the neighbours. Next, they relax toward equilibrium.'}
        </p>
      </div>
      <Formula tex={collided ? STREAMING : collisionFormulaOf(scene)} />
      <Facts
        facts={{
          Step: String(frame.steps),
          'Density, the sum': density.toFixed(5),
          'Velocity, cells a step': velocity.map((u) => fixed(u, 4)).join(', '),
          'Distance from equilibrium': figure(Math.hypot(...shown.map((f, i) => f - equilibrium[i])), 2),
        }}
      />
    </>
  );
}
