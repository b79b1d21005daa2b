/** A model that has been read, before it enters the flow. */
import type { ReactNode } from 'react';
import type { Model } from '../../formats/model.ts';
import { AXIS_NAMES } from '../../scene/schema.ts';
import { figure } from '../numbers.ts';
import { discardDraft, keepDraft } from '../state/importing.ts';
import { transformSelection } from '../state/selection.ts';

export const Draft = ({ model: { triangles, size, warnings } }: { model: Model }): ReactNode => (
  <div className="draft">
    <div className="row" role="group" aria-label="Quarter turns">
      <span>Turn about</span>
      {AXIS_NAMES.map((name, axis) => (
        <button
          key={name}
          className="button"
          aria-label={`Quarter turn about ${name}`}
          onClick={() => transformSelection({ turn: 90, axis })}
        >
          {name}
        </button>
      ))}
    </div>
    <p className="note">
      {triangles.toLocaleString()} triangles, {size.map((side) => figure(side)).join(' × ')} in the file’s
      units.
    </p>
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
