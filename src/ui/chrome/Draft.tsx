/** A shape that has been read, before it enters the flow. */
import type { ReactNode } from 'react';
import { AXIS_NAMES } from '../../scene/schema.ts';
import { discardDraft, type Draft as Facts, keepDraft } from '../state/importing.ts';
import { transformSelection } from '../state/selection.ts';

export const Draft = ({ summary, warnings, flat }: Facts & { flat: boolean }): ReactNode => (
  <div className="draft">
    <div className="row" role="group" aria-label="Quarter turns">
      <span>{flat ? 'Turn by' : 'Turn about'}</span>
      {AXIS_NAMES.map(
        (name, axis) =>
          (!flat || axis === 2) && (
            <button
              key={name}
              className="button"
              aria-label={`Quarter turn about ${name}`}
              onClick={() => transformSelection({ turn: 90, axis })}
            >
              {flat ? '90°' : name}
            </button>
          ),
      )}
    </div>
    <p className="note">{summary}</p>
    {warnings.length > 0 && (
      <p className="note warning" role="status">
        {warnings.join(' ')}
      </p>
    )}
    <div className="buttons">
      <button className="button primary" onClick={keepDraft}>
        Add to flow
      </button>
      <button className="button outlined" onClick={discardDraft}>
        Cancel
      </button>
    </div>
  </div>
);
