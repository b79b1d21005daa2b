import type { ReactNode } from 'react';
import { standsFree } from '../../../geometry/bodies.ts';
import { bodiesIn, useScene } from '../../state/scene.ts';
import { Section } from '../Section.tsx';
import { Forces } from './Forces.tsx';
import { Lines } from './Lines.tsx';
import { Probes } from './Probes.tsx';
import { RealUnits } from './RealUnits.tsx';
import { Surface } from './Surface.tsx';
import { Trust } from './Trust.tsx';

export function MeasurePanel(): ReactNode {
  const scene = useScene((state) => state.scene);
  const bodies = bodiesIn(scene);
  const anyFree = bodies.some((body) => standsFree(body, scene.domain.size));
  // A section opens when there comes to be something in it.
  const section = (title: string, filled: boolean, content: ReactNode): ReactNode => (
    <Section key={`${title} ${filled}`} title={title} folded={!filled}>
      {content}
    </Section>
  );
  return (
    <>
      <Trust />
      {section('Drag and lift', anyFree, <Forces />)}
      {section('Along a line', scene.lines.length > 0, <Lines />)}
      {section('At a point', scene.probes.length > 0, <Probes />)}
      {section('Pressure and friction on a surface', false, <Surface />)}
      <Section title="Real units" folded={!scene.real}>
        <RealUnits />
      </Section>
    </>
  );
}
