/** The options of the tool or the thing in hand. */
import { SlidersHorizontal, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Body, type Obstacle, referenceAreaOf } from '../../geometry/bodies.ts';
import { angleOfAttack } from '../../geometry/transform.ts';
import { InputError } from '../../scene/scene.ts';
import { NACA_DIGITS } from '../../scene/schema.ts';
import { NumberEntry, TextEntry } from '../controls/Entry.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { currentScene, edit } from '../state/scene.ts';
import { deleteSelection, replaced, transformSelection, useSelected } from '../state/selection.ts';
import { BRUSH_RANGE, setUi, useUi } from '../state/ui.ts';
import { TOOLS } from '../tools/index.ts';

const put = (part: Obstacle): void => edit({ obstacles: replaced(currentScene().obstacles, part) });

const Length = (props: { label: string; value: number; onChange: (value: number) => void }): ReactNode => (
  <NumberEntry {...props} unit="L" min={0.001} max={1000} />
);

function ShapeFields({ body }: { body: Body }): ReactNode {
  const [part] = body.parts;
  const scaled = (label: string, value: number): ReactNode => (
    <Length
      label={label}
      value={value}
      onChange={(wanted) => transformSelection({ scale: wanted / value })}
    />
  );
  if (body.parts.length > 1 || part.shape === 'polygon')
    return scaled('Height', body.bounds.max[1] - body.bounds.min[1]);
  switch (part.shape) {
    case 'circle':
    case 'sphere':
      return (
        <>
          {scaled('Diameter', 2 * part.radius)}
          <NumberEntry
            label="Spin"
            unit="U/L"
            min={-50}
            max={50}
            value={part.spin ?? 0}
            onChange={(spin) => put({ ...part, spin })}
          />
        </>
      );
    case 'rectangle':
    case 'box':
      return part.size.map((length, axis) => (
        <Length
          key={axis}
          label={['Length', 'Height', 'Span'][axis]}
          value={length}
          onChange={(x) => put({ ...part, size: part.size.with(axis, x) })}
        />
      ));
    case 'stroke':
      return (
        <Length
          label="Thickness"
          value={2 * part.radius}
          onChange={(width) => put({ ...part, radius: width / 2 })}
        />
      );
    case 'airfoil': {
      const setDigits = (text: string): void => {
        if (!NACA_DIGITS.test(text.trim()))
          throw new InputError('Give four digits for camber, its place and thickness, such as 2412.');
        put({ ...part, naca: text.trim() });
      };
      return (
        <>
          <TextEntry label="NACA" value={part.naca} onChange={setDigits} />
          {scaled('Chord', part.chord)}
        </>
      );
    }
  }
}

function BodyFields({ body }: { body: Body }): ReactNode {
  const [part, angle] = [body.parts[0], angleOfAttack(body)];
  return (
    <div className="fields">
      <ShapeFields body={body} />
      {'angle' in part && (
        <NumberEntry
          label="Angle"
          unit="°"
          min={-180}
          max={180}
          value={angle}
          onChange={(wanted) => transformSelection({ turn: angle - wanted })}
        />
      )}
      <Length
        label="Reference"
        value={referenceAreaOf(body, currentScene().domain.size)}
        onChange={(referenceArea) => put({ ...part, referenceArea })}
      />
    </div>
  );
}

function ToolOptions(): ReactNode {
  const [{ hint, sized }, brush] = [TOOLS[useUi(({ tool }) => tool)], useUi((state) => state.brush)];
  return (
    <div className="inspector hint card">
      <p>{hint}</p>
      {sized && (
        <label className="width">
          Size
          <input
            type="range"
            {...BRUSH_RANGE}
            value={brush}
            onChange={({ target }) => setUi({ brush: target.valueAsNumber })}
          />
        </label>
      )}
    </div>
  );
}

export function Inspector(): ReactNode {
  const { body, probe, line } = useSelected();
  const [unfolded, unfold] = useState(false);
  const id = (body ?? probe ?? line)?.id;
  if (id === undefined) return <ToolOptions />;
  return (
    <section className="inspector card" aria-label="Selection" data-unfolded={unfolded}>
      <header>
        <h2>{id}</h2>
        {body && (
          <IconButton
            label="Dimensions"
            icon={SlidersHorizontal}
            className="small fold"
            aria-pressed={unfolded}
            onPress={() => unfold(!unfolded)}
          />
        )}
        <IconButton label="Delete" icon={Trash2} shortcut="Del" className="small" onPress={deleteSelection} />
      </header>
      {body && <BodyFields key={id} body={body} />}
    </section>
  );
}
