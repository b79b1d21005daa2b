import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { OVERLAYS } from '../../render/overlays/index.ts';
import { VIEWS, viewsIn } from '../../render/views.ts';
import { Choice } from '../controls/Choice.tsx';
import { Segments } from '../controls/Segments.tsx';
import { useScene } from '../state/scene.ts';
import { setUi, useUi } from '../state/ui.ts';

export function ViewPicker(): ReactNode {
  const offered = useScene(useShallow(({ scene }) => viewsIn(scene)));
  const colours = {
    label: 'Colours',
    value: useUi(({ view }) => view),
    onChange: (view: string) => setUi({ view }),
  };
  // Where the models' views would not fit side by side, the style sheet shows the list instead.
  return (
    <div className="views card" data-extra={offered.filter((name) => VIEWS[name].of).length}>
      <Segments {...colours} options={VIEWS} only={offered} />
      <Choice bare {...colours} options={Object.fromEntries(offered.map((name) => [name, VIEWS[name]]))} />
      <Choice
        bare
        label="Overlay"
        options={OVERLAYS}
        value={useUi(({ overlay }) => overlay)}
        onChange={(overlay) => setUi({ overlay })}
      />
    </div>
  );
}
