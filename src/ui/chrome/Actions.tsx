import {
  Atom,
  BadgeCheck,
  Boxes,
  ChartSpline,
  Ellipsis,
  FileUp,
  Keyboard,
  type LucideIcon,
  Maximize,
  SlidersHorizontal,
  SunMoon,
  Trash2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { extruded } from '../../scene/extrude.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { pickFile } from '../state/importing.ts';
import { currentScene, edit, openScene } from '../state/scene.ts';
import { isSpatial, useSpatial } from '../state/space.ts';
import { toggleTheme } from '../state/theme.ts';
import { attempt, setUi, useUi } from '../state/ui.ts';

const toggleFullScreen = (): void =>
  void (document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen());

const MENU: readonly { label: string; icon: LucideIcon; run: () => void; unavailable?: () => boolean }[] = [
  { label: 'Set-up and resolution', icon: SlidersHorizontal, run: () => setUi({ panel: 'setup' }) },
  { label: 'The method', icon: Atom, run: () => setUi({ panel: 'method' }) },
  { label: 'Check against published results', icon: BadgeCheck, run: () => setUi({ dialog: 'validation' }) },
  {
    label: 'Extrude into 3D',
    icon: Boxes,
    run: () => attempt(() => openScene(extruded(currentScene()))),
    unavailable: isSpatial,
  },
  { label: 'Import an STL model', icon: FileUp, run: pickFile },
  { label: 'Remove all bodies', icon: Trash2, run: () => edit({ obstacles: [] }) },
  { label: 'Light or dark', icon: SunMoon, run: toggleTheme },
  {
    label: 'Full screen',
    icon: Maximize,
    run: toggleFullScreen,
    unavailable: () => !document.fullscreenEnabled,
  },
  { label: 'Help and shortcuts', icon: Keyboard, run: () => setUi({ dialog: 'help' }) },
];

export function Actions(): ReactNode {
  useSpatial(); // the menu depends on it
  const open = useUi(({ panel }) => panel !== undefined);
  return (
    <div className="actions card">
      <button
        className="button"
        aria-label="Measure"
        aria-pressed={open}
        onClick={() => setUi({ panel: open ? undefined : 'measure' })}
      >
        <ChartSpline aria-hidden />
        <span className="word">Measure</span>
      </button>
      <MenuTrigger>
        <IconButton label="More" icon={Ellipsis} />
        <Popover className="menu card" placement="bottom end">
          <Menu>
            {MENU.filter(({ unavailable }) => !unavailable?.()).map(({ label, icon: Icon, run }) => (
              <MenuItem key={label} className="button" textValue={label} onAction={run}>
                <Icon aria-hidden />
                {label}
              </MenuItem>
            ))}
          </Menu>
        </Popover>
      </MenuTrigger>
    </div>
  );
}
