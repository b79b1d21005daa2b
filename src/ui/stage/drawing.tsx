/** The pieces that marks are made of. */
import type { ReactNode } from 'react';
import { along, minus, plus, type Point, times } from '../../geometry/space.ts';
import { type Camera, toScreen } from '../../render/camera.ts';
import { headingOf } from '../tools/shapes.ts';
import type { Handle } from '../tools/tool.ts';

export const segment = (camera: Camera, from: Point, to: Point): string =>
  `M${toScreen(camera, from).join()}L${toScreen(camera, to).join()}`;
export const placedAt = (camera: Camera, at: Point): string => `translate(${toScreen(camera, at).join()})`;

/** A line with a rim, which shows on any colour. */
export const Rimmed = ({ d, className = '' }: { d: string; className?: string }): ReactNode => (
  <g className={`rimmed ${className}`}>
    <path d={d} />
    <path d={d} />
  </g>
);

const GLYPHS: Record<Handle['kind'], ReactNode> = {
  turn: <circle className="handle" r={8} />,
  size: <rect className="handle" x={-6} y={-6} width={12} height={12} rx={3} />,
  move: <path className="handle" d="M9 0L-6 7V-7Z" />,
  rake: <circle className="handle" r={5.5} />,
  slice: (
    <>
      <rect className="handle" x={-15} y={-9} width={30} height={18} rx={9} />
      <path className="grip" d="M-4 -4L-8 0L-4 4M4 -4L8 0L4 4" />
    </>
  ),
};

/** One that slides along an axis points along it. */
export function HandleMark({
  handle,
  camera,
  children,
}: {
  handle: Handle;
  camera: Camera;
  children?: ReactNode;
}): ReactNode {
  const { kind, at, root, axis } = handle;
  const ahead = axis === undefined ? at : plus(at, times(along(axis), 1 / camera.scale));
  return (
    <>
      {root && <Rimmed d={segment(camera, root, at)} />}
      <g transform={placedAt(camera, at)} data-handle={kind} data-axis={axis}>
        <g transform={`rotate(${headingOf(minus(toScreen(camera, ahead), toScreen(camera, at)))})`}>
          {GLYPHS[kind]}
        </g>
        {children}
      </g>
    </>
  );
}
