import type { ReactNode } from 'react';
import { presetScene, SHELVES } from '../../scene/presets/index.ts';
import { openScene, useScene } from '../state/scene.ts';
import { setUi } from '../state/ui.ts';

function open(name: string): void {
  openScene(presetScene(name), name);
  setUi({ dialog: undefined, playing: true });
}

export function Gallery(): ReactNode {
  const current = useScene(({ preset }) => preset);
  return SHELVES.map(({ title, presets }) => (
    <section key={title}>
      <h3>{title}</h3>
      <ul className="shelf">
        {Object.entries(presets).map(([name, preset]) => (
          <li key={name}>
            <button aria-current={name === current} onClick={() => open(name)}>
              <img src={`./thumbnails/${name}.webp`} alt="" loading="lazy" />
              <b>{preset.title}</b>
              <span>{preset.question}</span>
            </button>
          </li>
        ))}
      </ul>
    </section>
  ));
}
