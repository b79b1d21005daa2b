/** Keeps the engine in step with the stores. */
import type { Scene } from '../../scene/scene.ts';
import type { Puff } from '../../scene/start.ts';
import { playbackRate } from '../../scene/units.ts';
import { EngineLink } from '../../worker/link.ts';
import { acceptFrame, live, markDisturbed } from './live.ts';
import { currentScene, useScene } from './scene.ts';
import { notify, setUi, useUi } from './ui.ts';

/** The step button moves on by this much of normal playback. */
const STEP_SECONDS = 0.1;

const link = new EngineLink({
  onFrame: acceptFrame,
  onFailure: (failure) => setUi({ failure }),
  onRecovery: () => notify('The solver stopped and was started again. Your scene is as you left it.'),
});

export const requestFrame = (): void => link.requestFrame();

export function restart(warmUp = false): void {
  link.open(currentScene(), { warmUp });
  setUi({ failure: undefined });
}

export function togglePlaying(): void {
  const { failure, playing } = useUi.getState();
  if (failure) restart();
  setUi({ playing: !playing || failure !== undefined });
}

/** Pauses, and takes so many lattice steps; by default, enough to see. */
export function step(steps?: number): void {
  setUi({ playing: false });
  link.step(
    steps ?? Math.ceil((STEP_SECONDS * playbackRate(currentScene())) / (live.frame?.units.timeStep ?? 1)),
  );
}

export function stir(puff: Puff): void {
  link.puff(puff);
  markDisturbed();
}

let pace: number | undefined;

function keepPace(): void {
  const { playing, speed, jobs, failure } = useUi.getState();
  const wanted =
    playing && jobs === 0 && !failure && !document.hidden ? speed * playbackRate(currentScene()) : 0;
  if (wanted !== pace) link.setPace((pace = wanted));
}

const PHYSICAL = ['domain', 'flow', 'sides', 'obstacles', 'method'] satisfies (keyof Scene)[];

export function startPlayback(): void {
  useScene.subscribe(({ scene, opened }, before) => {
    if (opened !== before.opened) {
      setUi({ view: scene.view.field, overlay: scene.view.overlay, selection: undefined, lens: undefined });
      restart(true);
    } else if (scene !== before.scene) {
      link.update(scene);
      if (PHYSICAL.some((key) => scene[key] !== before.scene[key])) markDisturbed();
    }
    keepPace();
  });
  useUi.subscribe(({ lens }, before) => {
    if (lens !== before.lens) link.setLens(lens);
    keepPace();
  });
  document.addEventListener('visibilitychange', keepPace);
  restart(true);
  keepPace();
}
