/** A model on its way from a file into the scene. Until it is kept it is a draft: drawn, but not yet in the flow. */
import { create } from 'zustand';
import type { Model } from '../../formats/model.ts';
import { tidy } from '../../geometry/transform.ts';
import { presetScene } from '../../scene/presets/index.ts';
import { freshId } from '../../scene/scene.ts';
import { startImport } from '../../worker/import.ts';
import { currentScene, edit, openScene, useScene } from './scene.ts';
import { withoutBody } from './selection.ts';
import { isSpatial } from './space.ts';
import { notify, setUi, useUi } from './ui.ts';

interface ImportState {
  readonly reading?: { readonly name: string; readonly done: number; readonly cancel: () => void };
  readonly draft?: { readonly id: string; readonly model: Model };
}

export const useImport = create<ImportState>(() => ({}));

const TUNNEL = 'empty-tunnel-3d';
/** The most of the tunnel's length, height and span that a new model takes. */
const ROOM = [0.3, 0.4, 0.5];

function place(name: string, model: Model): void {
  if (!isSpatial()) openScene(presetScene(TUNNEL), TUNNEL);
  const { obstacles, domain } = currentScene();
  const [stem, taken] = [
    name.replace(/\.[^.]*$/, '').slice(0, 60) || 'model',
    new Set(obstacles.map(({ id }) => id)),
  ];
  const id = taken.has(stem) ? freshId(stem, taken) : stem;
  // Modelling programs mostly have z up, so it is rolled onto y.
  const [x, y, z] = model.size;
  const length =
    Math.max(x, y, z) * Math.min(...[x, z, y].map((side, axis) => (ROOM[axis] * domain.size[axis]) / side));
  const center = domain.size.map((side, axis) => tidy(side * (axis === 0 ? 0.27 : 0.5)));
  setUi({ tool: 'select', selection: { kind: 'body', id } });
  useImport.setState({ draft: { id, model } });
  edit({
    obstacles: [
      ...obstacles,
      {
        id,
        shape: 'mesh',
        data: model.data,
        center,
        length: Number(length.toPrecision(2)),
        angle: 0,
        roll: -90,
      },
    ],
  });
}

export function importFile(file: File): void {
  useImport.getState().reading?.cancel();
  const stop = startImport(file, (news) => {
    useImport.setState({
      reading: 'done' in news ? { name: file.name, done: news.done, cancel } : undefined,
    });
    if ('model' in news) place(file.name, news.model);
    if ('error' in news) notify(news.error);
  });
  function cancel(): void {
    stop();
    useImport.setState({ reading: undefined });
  }
  useImport.setState({ reading: { name: file.name, done: 0, cancel } });
}

export function pickFile(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.stl,model/stl' });
  input.onchange = () => input.files?.[0] && importFile(input.files[0]);
  input.click();
}

export const keepDraft = (): void => useImport.setState({ draft: undefined });

export function discardDraft(): void {
  edit({ obstacles: withoutBody(currentScene().obstacles, useImport.getState().draft!.id) });
  keepDraft();
}

/** Files may be dropped anywhere on the page. Turning to something else keeps a draft. */
export function listenForFiles(): void {
  addEventListener(
    'dragover',
    (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
  );
  addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    importFile(file);
  });
  useUi.subscribe(({ selection }) => {
    const { draft } = useImport.getState();
    if (draft && selection?.id !== draft.id) keepDraft();
  });
  useScene.subscribe(({ scene }) => {
    const { draft } = useImport.getState();
    if (draft && !scene.obstacles.some(({ id }) => id === draft.id)) keepDraft();
  });
}
