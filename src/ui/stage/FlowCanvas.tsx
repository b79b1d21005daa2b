import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Renderer } from '../../render/renderer.ts';
import { useCamera } from '../state/camera.ts';
import { live, onEveryFrame } from '../state/live.ts';
import { requestFrame } from '../state/playback.ts';
import { currentScene } from '../state/scene.ts';
import { setUi, useUi } from '../state/ui.ts';

/** The graphics driver may need a moment before it gives a new context. */
const RETRY_MS = 300;

/** Draws whenever there is something new, and asks for the next frame once it has. Returns the function that stops. */
function keepDrawing(renderer: Renderer): () => void {
  let request = 0;
  function draw(): void {
    request = 0;
    requestFrame();
    if (!live.frame) return;
    const { view, overlay, theme, range: shown } = useUi.getState();
    const range = renderer.draw(live.frame, {
      scene: currentScene(),
      camera: useCamera.getState().camera,
      view,
      overlay,
      theme,
    });
    if (range !== shown) setUi({ range });
  }
  const redraw = (): void => void (request ||= requestAnimationFrame(draw));
  const subscriptions = [onEveryFrame(redraw), useUi.subscribe(redraw), useCamera.subscribe(redraw)];
  redraw();
  return () => {
    cancelAnimationFrame(request);
    subscriptions.forEach((stop) => stop());
    renderer.dispose();
  };
}

/** A canvas that loses its WebGL context is replaced by a new one. */
export function FlowCanvas(): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [generation, setGeneration] = useState(0);
  useEffect(() => {
    const replace = (): void => void setTimeout(() => setGeneration(generation + 1), RETRY_MS);
    canvas.current!.addEventListener('webglcontextlost', replace, { once: true });
    const renderer = Renderer.on(canvas.current!);
    return renderer ? keepDrawing(renderer) : replace();
  }, [generation]);
  return <canvas key={generation} ref={canvas} className="layer" />;
}
