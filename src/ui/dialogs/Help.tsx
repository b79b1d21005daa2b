import type { ReactNode } from 'react';
import { applies, SHORTCUTS } from '../shortcuts.ts';

const NAMES: Record<string, string> = {
  ' ': 'Space',
  arrowleft: '←',
  arrowright: '→',
  arrowup: '↑',
  arrowdown: '↓',
  backspace: '⌫',
  escape: 'Esc',
  pageup: 'PgUp',
  pagedown: 'PgDn',
};
const nameOf = (key: string): string =>
  NAMES[key] ?? key.replace('ctrl+', 'ctrl ').replaceAll(/\b./g, (first) => first.toUpperCase());

export const Help = (): ReactNode => (
  <>
    <p className="lead">
      Paint an obstacle and watch the fluid find its way round. The Reynolds number, Re = U L / ν, weighs the
      fluid’s inertia against its viscosity ν: U is the speed of the stream and L the length on the scale bar.
      Two flows with the same shape and the same Re are the same flow, whatever their size.
    </p>
    <p className="lead">
      Pinch or turn the wheel to zoom. To move the view, drag with two fingers or the right button. Hold Shift
      for round angles. In three dimensions the right button, or a drag with the Select tool, turns the view,
      and with Shift slides it.
    </p>
    <div className="shortcuts">
      {Object.entries(SHORTCUTS).map(([group, shortcuts]) => (
        <section key={group}>
          <h3>{group}</h3>
          <dl className="facts">
            {shortcuts.filter(applies).map(({ label, keys }) => (
              <div key={label}>
                <dt>{label}</dt>
                <dd>
                  {keys.map((key) => (
                    <kbd key={key}>{nameOf(key)}</kbd>
                  ))}
                </dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </div>
  </>
);
