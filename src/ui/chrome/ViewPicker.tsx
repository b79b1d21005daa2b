import type { ReactNode } from 'react';
import { OVERLAYS } from '../../render/overlays/index.ts';
import { VIEWS } from '../../render/views.ts';
import { Choice } from '../controls/Choice.tsx';
import { Segments } from '../controls/Segments.tsx';
import { setUi, useUi } from '../state/ui.ts';

export const ViewPicker = (): ReactNode => (
  <div className="views card">
    <Segments
      label="Colours"
      options={VIEWS}
      value={useUi(({ view }) => view)}
      onChange={(view) => setUi({ view })}
    />
    <Choice
      bare
      label="Overlay"
      options={OVERLAYS}
      value={useUi(({ overlay }) => overlay)}
      onChange={(overlay) => setUi({ overlay })}
    />
  </div>
);
