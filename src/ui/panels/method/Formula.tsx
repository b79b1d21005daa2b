import katex from 'katex';
import 'katex/dist/katex.min.css';
import { type ReactNode, useLayoutEffect, useRef } from 'react';

export function Formula({ tex }: { tex: string }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => katex.render(tex, host.current!, { displayMode: true }), [tex]);
  return <div ref={host} className="formula" />;
}
