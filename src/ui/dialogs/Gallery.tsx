import type { ReactNode } from 'react';
import { LESSONS } from '../../experiment/lessons/index.ts';
import { SHELVES } from '../../scene/presets/index.ts';
import { openPreset, useScene } from '../state/scene.ts';
import { setUi } from '../state/ui.ts';
import { OwnWork } from './OwnWork.tsx';

function open(name: string): void {
  openPreset(name);
  setUi({
    dialog: undefined,
    lesson: undefined,
    playing: !matchMedia('(prefers-reduced-motion: reduce)').matches,
  });
}

export function Gallery(): ReactNode {
  const current = useScene(({ origin }) => origin.preset);
  return (
    <>
      <OwnWork />
      <section>
        <h3>Lessons: predict, try, and read why</h3>
        <ul className="lessons">
          {Array.from(LESSONS, ([lesson, { title }]) => (
            <li key={lesson}>
              <button className="button outlined" onClick={() => setUi({ dialog: undefined, lesson })}>
                {title}
              </button>
            </li>
          ))}
        </ul>
      </section>
      {SHELVES.map(({ title, presets }) => (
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
      ))}
    </>
  );
}
