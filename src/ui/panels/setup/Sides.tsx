import { Fragment, type ReactNode } from 'react';
import type { Scene } from '../../../scene/scene.ts';
import type { Side } from '../../../scene/schema.ts';
import { type PlacedSide, placedSides, SIDE_NAMES, sideVelocity } from '../../../scene/sides.ts';
import { Choice } from '../../controls/Choice.tsx';
import { NumberEntry } from '../../controls/Entry.tsx';
import { Holdings } from '../../models/Holdings.tsx';
import { revise } from '../../state/scene.ts';

const TYPES: Record<Side['type'], string> = {
  inlet: 'Inlet',
  outlet: 'Outlet or set pressure',
  wall: 'Wall',
  slip: 'Frictionless wall',
  periodic: 'Periodic',
  open: 'Open air',
};
const PROFILES = { uniform: 'Uniform', parabolic: 'Parabolic' };

function Details({ scene, side }: { scene: Scene; side: PlacedSide }): ReactNode {
  const change = (fields: object): void =>
    revise({
      sides: { ...scene.sides, [side.name]: { type: side.type, ...scene.sides[side.name], ...fields } },
    });
  const velocity = sideVelocity(side, scene.domain.size.length);
  const component = (label: string, axis: number): ReactNode => (
    <NumberEntry
      label={label}
      unit="U"
      min={-10}
      max={10}
      value={velocity[axis]}
      onChange={(speed) => change({ velocity: velocity.with(axis, speed) })}
    />
  );
  switch (side.type) {
    case 'inlet':
      return (
        <>
          <NumberEntry
            label="Mean speed"
            unit="U"
            min={0}
            max={10}
            value={side.speed}
            onChange={(speed) => change({ speed })}
          />
          <Choice
            label="Profile"
            options={PROFILES}
            value={side.profile}
            onChange={(profile) => change({ profile })}
          />
          <Holdings surface={side} free="None added" onChange={change} />
        </>
      );
    case 'outlet':
      return (
        <NumberEntry
          label="Pressure"
          unit="ρU²"
          min={-1000}
          max={1000}
          value={side.pressure ?? 0}
          onChange={(pressure) => change({ pressure })}
        />
      );
    case 'wall':
      return (
        <>
          {component('Sliding speed', side.axis === 0 ? 1 : 0)}
          <Holdings surface={side} onChange={change} />
        </>
      );
    default:
      return side.type === 'open' && side.velocity && component('Wind along x', 0);
  }
}

export function Sides({ scene }: { scene: Scene }): ReactNode {
  /** Periodic sides come in pairs, so the facing one goes along. */
  function retype(side: PlacedSide, type: Side['type']): void {
    const facing = SIDE_NAMES[side.axis].find((name) => name !== side.name)!;
    const partner = type === 'periodic' ? type : type === 'inlet' ? 'outlet' : type;
    const paired = type === 'periodic' || side.type === 'periodic';
    revise({
      sides: { ...scene.sides, [side.name]: { type }, ...(paired && { [facing]: { type: partner } }) },
    });
  }
  return placedSides(scene).map((side) => (
    <Fragment key={side.name}>
      <Choice
        label={side.name[0].toUpperCase() + side.name.slice(1)}
        options={TYPES}
        value={side.type}
        onChange={(type) => retype(side, type)}
      />
      <div className="details" role="group" aria-label={`The ${side.name} side`}>
        <Details scene={scene} side={side} />
      </div>
    </Fragment>
  ));
}
