/** The settings and readings of the scene's models, beside the flow. */
import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Active, modelsIn, settingsOf } from '../../models/active.ts';
import type { Dial, Switch } from '../../models/model.ts';
import { SideCard } from '../chrome/SideCard.tsx';
import { Choice } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { Track } from '../controls/Track.tsx';
import { travelOf } from '../controls/travel.ts';
import { leadOf, setModel } from '../state/models.ts';
import { useScene } from '../state/scene.ts';
import { useControl } from '../state/ui.ts';
import { Details, Readings } from './Readings.tsx';

function Setting({
  active: { name, values },
  field,
  setting,
}: {
  active: Active;
  field: string;
  setting: Dial | Switch;
}): ReactNode {
  const common = {
    label: setting.label,
    onChange: (value: number | string) => setModel(name, { [field]: value }),
  };
  if ('options' in setting)
    return <Choice {...common} options={setting.options} value={values[field] as string} />;
  const [{ min, max, unit }, value] = [setting, values[field] as number];
  return (
    <div className="dial">
      <NumberEntry {...common} {...{ min, max, unit }} value={Number(value.toPrecision(4))} />
      <Track {...common} travel={travelOf(setting)} value={value} />
    </div>
  );
}

export function ModelCard(): ReactNode {
  const scene = useScene((state) => state.scene);
  const [lead, inDeck] = [leadOf(scene), useControl('reynolds')];
  return modelsIn(scene).map((active) => (
    <SideCard key={active.name} title={active.model.label} icon={FlaskConical}>
      <div className="choices model">
        <Readings active={active} />
        {Object.entries(settingsOf(active))
          .filter(([field]) => !(inDeck && lead?.name === active.name && lead.key === field))
          .map(([field, setting]) => (
            <Setting key={field} active={active} field={field} setting={setting} />
          ))}
        <Details active={active} />
      </div>
    </SideCard>
  ));
}
