import {
  Atom,
  BadgeCheck,
  Boxes,
  Columns2,
  FolderOpen,
  Gauge,
  Keyboard,
  type LucideIcon,
  Presentation,
  Save,
  Share2,
  SlidersHorizontal,
  SunMoon,
  Trash2,
} from 'lucide-react';
import type { ReactNode, RefObject } from 'react';
import { Menu, MenuItem, Popover } from 'react-aria-components';
import { extruded } from '../../scene/extrude.ts';
import { pickFile } from '../files/index.ts';
import { currentScene, edit, openScene } from '../state/scene.ts';
import { isSpatial } from '../state/space.ts';
import { togglePresenting, toggleTheme } from '../state/theme.ts';
import { attempt, setUi, useUi } from '../state/ui.ts';

function items(): { label: string; icon: LucideIcon; run: () => void }[] {
  const { presenting, comparing } = useUi.getState();
  return [
    { label: 'Open a scene, model, airfoil or picture', icon: FolderOpen, run: pickFile },
    { label: 'Save and export', icon: Save, run: () => setUi({ dialog: 'files' }) },
    { label: 'Link or embed', icon: Share2, run: () => setUi({ dialog: 'share' }) },
    { label: presenting ? 'Stop presenting' : 'Present', icon: Presentation, run: togglePresenting },
    {
      label: comparing ? 'Back to one flow' : 'Compare two flows',
      icon: Columns2,
      run: () => setUi({ comparing: !comparing }),
    },
    { label: 'Set-up and resolution', icon: SlidersHorizontal, run: () => setUi({ panel: 'setup' }) },
    { label: 'The method', icon: Atom, run: () => setUi({ panel: 'method' }) },
    {
      label: 'Check against published results',
      icon: BadgeCheck,
      run: () => setUi({ dialog: 'validation' }),
    },
    { label: 'Speed of this device', icon: Gauge, run: () => setUi({ dialog: 'benchmark' }) },
    ...(isSpatial()
      ? []
      : [
          {
            label: 'Extrude into 3D',
            icon: Boxes,
            run: () => attempt(() => openScene(extruded(currentScene()))),
          },
        ]),
    { label: 'Remove all bodies', icon: Trash2, run: () => edit({ obstacles: [] }) },
    { label: 'Light or dark', icon: SunMoon, run: toggleTheme },
    { label: 'Help and shortcuts', icon: Keyboard, run: () => setUi({ dialog: 'help' }) },
  ];
}

export const MoreMenu = ({
  anchor,
  onClose,
}: {
  anchor: RefObject<Element | null>;
  onClose: () => void;
}): ReactNode => (
  <Popover
    className="menu card"
    placement="bottom end"
    aria-label="More"
    triggerRef={anchor}
    isOpen
    onOpenChange={onClose}
  >
    <Menu aria-label="More" autoFocus="first" onClose={onClose}>
      {items().map(({ label, icon: Icon, run }) => (
        <MenuItem key={label} className="button" textValue={label} onAction={run}>
          <Icon aria-hidden />
          {label}
        </MenuItem>
      ))}
    </Menu>
  </Popover>
);
