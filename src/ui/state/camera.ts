/** Which part of the scene is in view. */
import { create } from 'zustand';
import type { Point } from '../../geometry/space.ts';
import { type Camera, framed, type Insets, pinned, toScene } from '../../render/camera.ts';
import { placedSides } from '../../scene/sides.ts';
import { currentScene } from './scene.ts';

/** Relative to the fitted view. */
const ZOOM = { min: 0.4, max: 40 };

interface CameraState {
  readonly camera: Camera;
  readonly fitted: Camera;
}

const unplaced: Camera = { width: 1, height: 1, scale: 1, centre: [0, 0], turned: false };
export const useCamera = create<CameraState>(() => ({ camera: unplaced, fitted: unplaced }));

export const resetCamera = (): void => useCamera.setState(({ fitted }) => ({ camera: fitted }));

/** A view that the user has moved stays where it is, unless `afresh`. */
export function frameScene(width: number, height: number, insets: Insets, afresh: boolean): void {
  const scene = currentScene();
  const walled = placedSides(scene).some(({ type }) => type === 'wall');
  const framing = {
    size: scene.domain.size,
    mayTurn: !scene.view.upright,
    mayCrop: walled ? [0, 0] : [0.35, 0.55],
  };
  const fitted = framed(framing, width, height, insets);
  useCamera.setState((old) => ({
    fitted,
    camera: afresh || old.camera === old.fitted ? fitted : { ...old.camera, width, height },
  }));
}

/** Zooms by `factor` and brings what was under the pixel `from` to the pixel `to`. The scene cannot leave the window. */
export function moveCamera(from: Point, to: Point, factor = 1): void {
  const { camera, fitted } = useCamera.getState();
  const scale = Math.min(Math.max(camera.scale * factor, ZOOM.min * fitted.scale), ZOOM.max * fitted.scale);
  const moved = pinned({ ...camera, scale }, toScene(camera, from), to);
  const centre = moved.centre.map((x, axis) => Math.min(Math.max(x, 0), currentScene().domain.size[axis]));
  useCamera.setState({ camera: { ...moved, centre } });
}

export function zoom(factor: number): void {
  const { width, height } = useCamera.getState().camera;
  moveCamera([width / 2, height / 2], [width / 2, height / 2], factor);
}
