import { ChevronDown, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { useScene } from '../state/scene.ts';
import { setUi } from '../state/ui.ts';

export const Heading = (): ReactNode => (
  <h1 className="heading card">
    <button className="button" aria-haspopup="dialog" onClick={() => setUi({ dialog: 'gallery' })}>
      <img src="./icon.svg" alt="Whorl" />
      <span className="title">{useScene(({ scene }) => scene.title)}</span>
      <span className="more">Gallery</span>
      <ChevronDown aria-hidden />
    </button>
  </h1>
);

/** The scene's question, and a teacher's notes. */
export function Question(): ReactNode {
  const text = useScene(({ scene }) => [scene.question, scene.notes].filter(Boolean).join('\n\n'));
  const [dismissed, dismiss] = useState<string>();
  if (!text || text === dismissed) return null;
  return (
    <div className="question card">
      <p tabIndex={0}>{text}</p>
      <IconButton label="Hide the question" icon={X} className="small" onClick={() => dismiss(text)} />
    </div>
  );
}
