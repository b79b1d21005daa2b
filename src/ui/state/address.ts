/** The page's address: `?preset=NAME&re=200&view=vorticity&ui=minimal`. A bad value is reported, and the rest still apply. */
import { DEFAULT_PRESET, presetScene } from '../../scene/presets/index.ts';
import { InputError } from '../../scene/scene.ts';
import { FIELD_VIEWS, OVERLAYS, REYNOLDS_RANGE } from '../../scene/schema.ts';
import { parseNumber } from '../numbers.ts';
import { currentScene, openScene, setReynolds, useScene } from './scene.ts';
import { CHROMES, notify, refusalOf, setUi } from './ui.ts';

function oneOf<Value extends string>(values: readonly Value[], text: string): Value {
  if (values.includes(text as Value)) return text as Value;
  throw new InputError(`It must be one of ${values.join(', ')}.`);
}

/** In the order they apply. */
const PARAMETERS: Record<string, (text: string) => void> = {
  preset(text) {
    const scene = presetScene(text);
    openScene(scene, text);
    setUi({ view: scene.view.field, overlay: scene.view.overlay });
  },
  re(text) {
    const [reynolds, { min, max }] = [parseNumber(text, 'en'), REYNOLDS_RANGE];
    if (!(reynolds >= min && reynolds <= max))
      throw new InputError(`It must be a number from ${min} to ${max}.`);
    setReynolds(reynolds);
  },
  view: (text) => setUi({ view: oneOf(FIELD_VIEWS, text) }),
  overlay: (text) => setUi({ overlay: oneOf(OVERLAYS, text) }),
  ui: (text) => setUi({ chrome: oneOf(CHROMES, text) }),
  theme: (text) => setUi({ theme: oneOf(['light', 'dark'], text) }),
};

export function followAddress(): void {
  const query = new URLSearchParams(location.search);
  const problems = Object.entries(PARAMETERS).flatMap(([name, apply]) => {
    const text = query.get(name);
    const refusal = text !== null && refusalOf(() => apply(text));
    return refusal ? [`The address has ${name}=${text.slice(0, 60)}, which was ignored. ${refusal}`] : [];
  });
  if (problems.length > 0) notify(problems.join('\n'));
  useScene.temporal.getState().clear();
  document.title = `${currentScene().title} · Whorl`;

  useScene.subscribe(({ scene, opened, preset }, before) => {
    if (opened === before.opened) return;
    document.title = `${scene.title} · Whorl`;
    for (const name of ['preset', 're', 'view', 'overlay']) query.delete(name);
    if (preset && preset !== DEFAULT_PRESET) query.set('preset', preset);
    history.replaceState(null, '', query.size > 0 ? `?${query}` : location.pathname);
  });
}
