import { type ReactNode, useState } from 'react';
import { quantitiesIn, withUnitOf } from '../../../models/active.ts';
import type { Quantity } from '../../../models/model.ts';
import type { Scene } from '../../../scene/scene.ts';
import { Choice } from '../../controls/Choice.tsx';
import { Segments } from '../../controls/Segments.tsx';

interface Chosen extends Quantity {
  readonly name: string;
  /** The label with its unit. */
  readonly axis: string;
}

/** Which quantity a section plots, of the flow's and the models', and the control for that. `brief` is for a button. */
export function useQuantity(
  scene: Scene,
  ofFlow: Record<string, Quantity & { brief?: string }>,
  first: string,
): [Chosen, ReactNode] {
  const [wanted, onChange] = useState(first);
  const all = { ...ofFlow, ...quantitiesIn(scene) };
  const name = wanted in all ? wanted : first;
  const control = { label: 'Quantity', value: name, onChange };
  const buttons = Object.fromEntries(
    Object.entries(ofFlow).map(([key, { label, brief = label }]) => [key, { label: brief }]),
  );
  return [
    { ...all[name], name, axis: withUnitOf(all[name]) },
    Object.keys(all).length > Object.keys(ofFlow).length ? (
      <Choice {...control} options={all} />
    ) : (
      <Segments {...control} options={buttons} />
    ),
  ];
}
