import { type ReactNode, useEffect, useState } from 'react';
import { encode } from 'uqr';
import { fragmentFor } from '../../formats/link.ts';
import { sceneText } from '../../scene/text.ts';
import { Copyable } from '../controls/Copyable.tsx';
import { Segments } from '../controls/Segments.tsx';
import { download } from '../download.ts';
import { sceneAsSeen } from '../state/view.ts';
import { Embed } from './Embed.tsx';

const WAYS = { link: { label: 'Link' }, embed: { label: 'Embed in a page' } };
/** A longer address makes a code too fine for a phone to read off a screen. */
const MOST_IN_A_CODE = 2000;

function Code({ text }: { text: string }): ReactNode {
  const { size, data } = encode(text, { border: 4 });
  const path = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <svg
      className="qr"
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      role="img"
      aria-label="The link as a QR code"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={path} />
    </svg>
  );
}

const Link = ({ address }: { address: string }): ReactNode => (
  <div className="columns">
    <div className="stack">
      <p>The link holds the whole scene and your view of it. Nothing is uploaded.</p>
      <Copyable label="Link" text={address} rows={5} />
      {['localhost', '127.0.0.1'].includes(location.hostname) && (
        <p className="note">This copy of Whorl runs on your computer, so the link opens only here.</p>
      )}
      {address.length > MOST_IN_A_CODE && <p className="note">It is too long for a QR code.</p>}
    </div>
    {address.length <= MOST_IN_A_CODE && <Code text={address} />}
  </div>
);

export function Share(): ReactNode {
  const [scene] = useState(sceneAsSeen);
  const [way, setWay] = useState<keyof typeof WAYS>('link');
  const [fragment, setFragment] = useState<string | null>();
  useEffect(() => void fragmentFor(scene).then((made) => setFragment(made ?? null)), [scene]);
  if (fragment === undefined) return <p className="placeholder">Packing the scene…</p>;
  if (fragment === null)
    return (
      <div className="stack">
        <p role="alert">
          This scene is too large for a link, as most with an imported model are. Share it as a file, which
          opens by dropping it on Whorl.
        </p>
        <div className="buttons">
          <button className="button primary" onClick={() => download('', 'json', sceneText(scene))}>
            Save the scene file
          </button>
        </div>
      </div>
    );
  const page = location.origin + location.pathname;
  return (
    <>
      <Segments label="How to share" options={WAYS} value={way} onChange={setWay} />
      {way === 'link' ? (
        <Link address={page + fragment} />
      ) : (
        <Embed page={page} fragment={fragment} title={scene.title} />
      )}
    </>
  );
}
