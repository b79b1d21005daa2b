import { lazy, type ReactNode } from 'react';
import { Actions } from './chrome/Actions.tsx';
import { Alerts } from './chrome/Alerts.tsx';
import { Deck } from './chrome/Deck.tsx';
import { Heading } from './chrome/Heading.tsx';
import { Inspector } from './chrome/Inspector.tsx';
import { Legend } from './chrome/Legend.tsx';
import { Ruler } from './chrome/Ruler.tsx';
import { SpaceCard } from './chrome/SpaceCard.tsx';
import { Status } from './chrome/Status.tsx';
import { ToolRail } from './chrome/ToolRail.tsx';
import { ViewPicker } from './chrome/ViewPicker.tsx';
import { OnDemand } from './controls/OnDemand.tsx';
import { Dialogs } from './dialogs/Dialogs.tsx';
import { Stage } from './stage/Stage.tsx';
import { useSpatial } from './state/space.ts';
import { useUi } from './state/ui.ts';

const Drawer = lazy(async () => ({ default: (await import('./panels/Drawer.tsx')).Drawer }));

export function App(): ReactNode {
  const chrome = useUi((state) => state.chrome);
  const drawerOpen = useUi(({ panel }) => panel !== undefined);
  const spatial = useSpatial();
  const full = chrome === 'full';
  return (
    <div className="app" data-chrome={chrome}>
      <main>
        <Stage />
        {chrome !== 'none' && (
          <div className="chrome">
            {full && <Heading />}
            <ViewPicker />
            {full && <Actions />}
            {full && <ToolRail />}
            {full && <Inspector />}
            {spatial && <SpaceCard />}
            <Ruler />
            <Deck />
            <Legend />
            {full && <Status />}
          </div>
        )}
        <Alerts />
      </main>
      {drawerOpen && (
        <aside className="drawer" aria-label="Instruments and settings">
          <OnDemand>
            <Drawer />
          </OnDemand>
        </aside>
      )}
      <Dialogs />
    </div>
  );
}
