import { type ReactNode, useState } from 'react';
import { Choice } from '../controls/Choice.tsx';
import { useUi } from '../state/ui.ts';

/** Which of several things a section is about: the one last selected on the stage or picked from the list that comes with it. */
export function useSubject<Item extends { id: string }>(
  label: string,
  items: readonly Item[],
): [Item | undefined, ReactNode] {
  const selected = useUi(({ selection }) => selection?.id);
  const [state, setState] = useState({ selected, id: selected });
  if (selected !== state.selected)
    setState({ selected, id: items.some(({ id }) => id === selected) ? selected : state.id });
  const item = items.find(({ id }) => id === state.id) ?? items[0];
  const options = Object.fromEntries(items.map(({ id }) => [id, id]));
  return [
    item,
    items.length > 1 && (
      <Choice label={label} options={options} value={item.id} onChange={(id) => setState({ selected, id })} />
    ),
  ];
}
