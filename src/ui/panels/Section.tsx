import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';

interface Props {
  readonly title: ReactNode;
  readonly folded?: boolean;
  readonly children: ReactNode;
}

/** A part of a panel. Its content is rendered, and so measured, only while it is open. */
export function Section({ title, folded = false, children }: Props): ReactNode {
  const [open, setOpen] = useState(!folded);
  return (
    <section className="section">
      <h2>
        <button aria-expanded={open} onClick={() => setOpen(!open)}>
          <span>{title}</span>
          <ChevronRight aria-hidden />
        </button>
      </h2>
      {open && <div className="body">{children}</div>}
    </section>
  );
}

/** Names with their values. One whose value is missing is left out. */
export const Facts = ({ facts }: { facts: Record<string, ReactNode> }): ReactNode => (
  <dl className="facts">
    {Object.entries(facts).map(
      ([name, value]) =>
        value && (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ),
    )}
  </dl>
);
