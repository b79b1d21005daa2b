import { type ReactNode, useEffect, useRef } from 'react';
import type { Fields } from '../../measure/fields.ts';
import { pictureOf } from '../../render/picture.ts';

/** A plain picture of a flow that is running elsewhere. */
export function Snapshot({ fields }: { fields: Fields }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const picture = pictureOf(fields);
    Object.assign(canvas.current!, { width: picture.width, height: picture.height })
      .getContext('2d')
      ?.putImageData(picture, 0, 0);
  }, [fields]);
  return <canvas ref={canvas} className="snapshot" role="img" aria-label="The flow" />;
}
