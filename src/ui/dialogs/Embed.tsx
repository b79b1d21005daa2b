import { type ReactNode, useEffect, useState } from 'react';
import { keysOf } from '../../scene/schema.ts';
import { Choice } from '../controls/Choice.tsx';
import { Copyable } from '../controls/Copyable.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { Toggle } from '../controls/Toggle.tsx';
import { CHROMES, type ControlName, CONTROLS, useUi } from '../state/ui.ts';
import { TOOLS } from '../tools/index.ts';

const LEVELS = { full: 'Everything', minimal: 'The essentials', none: 'Only the flow' };
const THEMES = { auto: 'The reader’s', light: 'Light', dark: 'Dark' };
const CONTROL_LABELS: Record<ControlName, string> = {
  title: 'Title and notes',
  views: 'Views',
  menu: 'Measure and menu',
  tools: 'Tools',
  reynolds: 'Main control',
  models: 'Model cards',
  playback: 'Playback',
  scale: 'Scale',
  legend: 'Legend',
  status: 'Status',
};

interface PicksProps<Name> {
  readonly label: string;
  readonly all: readonly Name[];
  readonly chosen: readonly Name[];
  readonly labelOf: (name: Name) => string;
  readonly onChange: (chosen: Name[]) => void;
}

const Picks = <Name extends string>({
  label,
  all,
  chosen,
  labelOf,
  onChange,
}: PicksProps<Name>): ReactNode => (
  <fieldset className="picks">
    <legend>{label}</legend>
    {all.map((name) => (
      <label key={name}>
        <input
          type="checkbox"
          checked={chosen.includes(name)}
          onChange={() => onChange(all.filter((each) => chosen.includes(each) !== (each === name)))}
        />
        {labelOf(name)}
      </label>
    ))}
  </fieldset>
);

const escaped = (text: string): string => text.replaceAll(/[&"<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function Embed({
  page,
  fragment,
  title,
}: {
  page: string;
  fragment: string;
  title: string;
}): ReactNode {
  const [options, setOptions] = useState({
    ui: 'minimal' as keyof typeof LEVELS,
    controls: CHROMES.minimal,
    tools: keysOf(TOOLS),
    theme: 'auto' as keyof typeof THEMES,
    paused: false,
    height: 480,
  });
  const change = (fields: Partial<typeof options>): void => setOptions({ ...options, ...fields });
  // The flow behind rests, to leave the preview the processor.
  useEffect(() => {
    const count = (step: number): void => useUi.setState(({ jobs }) => ({ jobs: jobs + step }));
    count(1);
    return () => count(-1);
  }, []);

  const { ui, controls, tools, theme, paused, height } = options;
  const query = [
    `ui=${ui}`,
    controls.join() !== CHROMES[ui].join() && `controls=${controls.join() || 'none'}`,
    tools.length < keysOf(TOOLS).length && `tools=${tools.join() || 'none'}`,
    theme !== 'auto' && `theme=${theme}`,
    paused && 'paused=1',
  ];
  const src = `${page}?${query.filter(Boolean).join('&')}${fragment}`;
  const snippet = `<iframe title="${escaped(title)}" width="100%" height="${height}" style="border: 0" loading="lazy" allow="cross-origin-isolated; fullscreen; clipboard-write" src="${src}"></iframe>`;
  return (
    <div className="columns">
      <div className="stack">
        <Choice
          label="Show"
          options={LEVELS}
          value={ui}
          onChange={(level) => change({ ui: level, controls: CHROMES[level] })}
        />
        <Picks
          label="Controls"
          all={CONTROLS}
          chosen={controls}
          labelOf={(name) => CONTROL_LABELS[name]}
          onChange={(chosen) => change({ controls: chosen })}
        />
        <Picks
          label="Tools"
          all={keysOf(TOOLS)}
          chosen={tools}
          labelOf={(name) => TOOLS[name].label}
          onChange={(chosen) => change({ tools: chosen })}
        />
        <Choice
          label="Theme"
          options={THEMES}
          value={theme}
          onChange={(chosen) => change({ theme: chosen })}
        />
        <NumberEntry
          label="Height"
          unit="px"
          min={240}
          max={2000}
          value={height}
          onChange={(pixels) => change({ height: Math.round(pixels) })}
        />
        <Toggle label="Start paused" value={paused} onChange={(on) => change({ paused: on })} />
      </div>
      <div className="stack">
        <iframe key={src} className="preview" title="Preview" src={src} />
        <Copyable label="Snippet" text={snippet} rows={3} />
      </div>
    </div>
  );
}
