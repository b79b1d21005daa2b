import { ChevronDown, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { useScene } from '../state/scene.ts';
import { setUi } from '../state/ui.ts';

export function Heading(): ReactNode {
  const title = useScene(({ scene }) => scene.title);
  const question = useScene(({ scene }) => scene.question);
  const [dismissed, dismiss] = useState<string>();
  return (
    <>
      <h1 className="heading card">
        <button className="button" aria-haspopup="dialog" onClick={() => setUi({ dialog: 'gallery' })}>
          <img src="./icon.svg" alt="Whorl" />
          <span className="title">{title}</span>
          <span className="more">Gallery</span>
          <ChevronDown aria-hidden />
        </button>
      </h1>
      {question && question !== dismissed && (
        <div className="question card">
          <p>{question}</p>
          <IconButton
            label="Hide the question"
            icon={X}
            className="small"
            onPress={() => dismiss(question)}
          />
        </div>
      )}
    </>
  );
}
